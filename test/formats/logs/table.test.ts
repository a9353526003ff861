import assert from 'node:assert/strict';
import { readFlightLog } from '../../../src/formats/logs';
import type { FlightLogOptions } from '../../../src/formats/logs/options';
import { InputError } from '../../../src/input-error';
import { fileWith } from '../../support/files';
import { assertRefused, readLog } from './reading';

const HEADER = 'time,battery_voltage,battery_current,position_x,position_y,position_z';
const ROWS = ['0,24,10.5,8.5,47.5,250', '0.5,24,20,8.5,47.5,251'];
const LOG = [HEADER, ...ROWS].join('\n');

function read(content: string | Uint8Array, options?: FlightLogOptions) {
  const { parts } = readFlightLog(fileWith('log.csv', content), options);
  const samples = parts.flatMap((part) => [...part]);
  return samples.map((one) => [one.time, one.watts, one.latitude, one.longitude, one.altitude]);
}

/** A row for each of these seconds. */
const rowsAt = (times: number[], power = '24,10') =>
  times.map((time) => `${time},${power},8.5,47.5,250`);
const upTo = (count: number, from = 0) => Array.from({ length: count }, (_, index) => from + index);
const tableOf = (...rows: string[][]) => [HEADER, ...rows.flat()].join('\n');

const EXPECTED = [
  [0, 252, 47.5, 8.5, 250],
  [0.5, 480, 47.5, 8.5, 251],
];

describe('a flight log', () => {
  it('has the CMU columns by default', () => assert.deepEqual(read(LOG), EXPECTED));

  it('reads the same as a spreadsheet saves it', () => {
    const european = LOG.replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n');
    assert.deepEqual(
      read(Buffer.from(`\ufeffFlight 7\r\n${european}\r\n;;;;;`, 'utf16le')),
      EXPECTED,
    );
  });

  it('takes other headings and units', () => {
    const log = 'ms,V,A,Lng,Lat,Alt\n0,24,10.5,8.5,47.5,250\n500,24,20,8.5,47.5,251';
    const headings = { time: 'ms', voltage: 'V', current: 'A' };
    assert.deepEqual(read(log, { headings, scales: { time: 0.001 } }), EXPECTED);
  });

  it('passes over rows without a fix, and a last line that is cut short', () => {
    const warnings: string[] = [];
    const log = [HEADER, '-1,24,1,0,0,0', ROWS[0], '0.2,24,1,,,', ROWS[1], '1,24'].join('\n');
    assert.deepEqual(read(log, { warn: (message) => warnings.push(message) }), EXPECTED);
    assert.match(warnings.join(), /log.csv:6: the last line is cut short/);
  });

  it('may lack power when it is only to be predicted', () => {
    const log = 'time,lat,lon,alt\n0,47,8,0\n1,47,8,1';
    assert.equal(read(log, { powerOptional: true })[0][1], NaN);
    assert.throws(() => read(log), /log.csv:1: no voltage column.*--column voltage=HEADING/);
  });

  it('counts the rows without a position in one warning', () => {
    const { times, warned } = readLog(
      tableOf(rowsAt([0]), ['1,24,1,,,', '2,24,1,0,0,0'], rowsAt([3])),
    );
    assert.deepEqual(times, [0, 3]);
    assert.match(warned, /^\S+log:3: 2 row\(s\) without a time or a position are left out$/);
  });

  it('leaves out a late row and a slip of the receiver', () => {
    const { times, warned } = readLog(
      tableOf(rowsAt([...upTo(6), 4.5]), ['6,24,10,9,47,250'], rowsAt(upTo(6, 7))),
    );
    assert.deepEqual(times, [...upTo(6), ...upTo(6, 7)]);
    assert.match(warned, /log:8: 1 row.* goes back a little[^]*log:9: the log is split at 2 jump/);
  });

  it('adds up packs that have rows of their own, in either order', () => {
    const packs = [0, 1].map((pack) => rowsAt(upTo(5)).map((row) => `${row},${pack}`));
    for (const rows of [packs.flat(), packs.flat().toSorted()]) {
      const { watts, warned } = readLog([`${HEADER},instance`, ...rows].join('\n'));
      assert.deepEqual(watts, [480, 480, 480, 480, 480]);
      assert.match(warned, /^\S+ the power of batteries 0 and 1 is added up.*$/);
    }
  });

  it('warns of rows that may be packs, when no column says so', () => {
    assert.match(readLog(tableOf(rowsAt([0, 0, 1, 1]))).warned, /2 row\(s\) repeat.*--column pack/);
  });

  it('does not know the power once one of two packs falls silent', () => {
    const rows = [
      ...rowsAt(upTo(10)).map((row) => `${row},a`),
      ...rowsAt(upTo(3)).map((row) => `${row},b`),
    ];
    const { watts, warned } = readLog([`${HEADER},pack`, ...rows].join('\n'));
    assert.deepEqual([watts[2], watts[5]], [480, NaN]);
    assert.match(warned, /5 s lack a voltage or a current/);
  });

  it('bridges readings that are empty or unknown', () => {
    const unknown = [...rowsAt([1], ','), ...rowsAt([2], '24,-1'), ...rowsAt([3], '65.535,9')];
    const { watts } = readLog(tableOf(rowsAt([0]), unknown, rowsAt([4], '24,14')));
    assert.deepEqual(watts, [240, 264, 288, 312, 336]);
  });

  it('warns of a current that never changes', () => {
    assert.match(readLog(tableOf(rowsAt(upTo(30)))).warned, /never changes/);
  });

  it('tells thousands from decimals by the mark that its latitudes have', () => {
    const log =
      'time;volt(mV);curr;lat;lon;alt\n0;24,000;1.250;47.50001;8;1,250\n1;24,000;1.250;47.50001;8;1,251';
    const swapped = log.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
    for (const content of [log, swapped])
      assert.deepEqual(read(content)[0], [0, 30, 47.50001, 8, 1250]);
  });

  it('reads quoted cells, also over several lines', () => {
    const log = `${HEADER},note\n${ROWS[0]},"a,\n""b"" c"\n"0.5", "24" ,20,8.5,47.5,251,5" prop`;
    assert.deepEqual(read(log), EXPECTED);
  });

  it('keeps its rows and their lines from one piece of the file to the next', () => {
    const log = tableOf(rowsAt(upTo(4000)), ['4000,24,x,8.5,47.5,250']).replaceAll('\n', '\r\n');
    const wide = Buffer.from(log, 'utf16le');
    for (const content of [log, log.replaceAll('\n', ''), wide, Buffer.from(wide).swap16()]) {
      assertRefused(content, /log:4002: battery_current "x"/);
    }
  });

  for (const [content, cause] of [
    ['', /log.csv: the file is empty/],
    [HEADER, /log.csv:1: under two rows/],
    [LOG.replaceAll('47.5', ''), /log.csv:1: the column position_y is empty/],
    [`${LOG}\n1,24,lots,8.5,47.5,251`, /log.csv:4: battery_current "lots" is not a number/],
    [`${LOG}\n1,24\n${ROWS[1]}`, /log.csv:4: 2 fields, but the header has 6/],
    [`${LOG}\n${ROWS[0]}`, /log.csv:4: time goes back/],
    [`${LOG}\n200,24,20,8.5,47.5,251`, /log.csv:4: 200 s have passed.*--scale time/],
    [`${LOG}\n1,24,20,8.5,475000000,251`, /log.csv:4: latitude 475000000 is outside/],
    [`${LOG}\n1,24,20,8.5,47.6,251`, /log.csv:4: the position jumps/],
    [`${LOG}\n1,24,0x1F,8.5,47.5,251`, /log.csv:4: battery_current "0x1F" is not a number/],
    [`${LOG}\n1,24,"20,8.5,47.5,251`, /log.csv:4: a quote is opened and not closed/],
    [`${LOG}\n${','.repeat(2 ** 20 + 1)}\n`, /log.csv:4: the row is longer than 1 MB/],
    [LOG.replaceAll(',24,', ',24000,'), /log.csv: many battery readings .*--scale voltage/],
    [
      [`${HEADER},pack`, ...upTo(21).map((pack) => `${ROWS[0]},${pack}`)].join('\n'),
      /log.csv: more than 20 packs/,
    ],
  ] as const) {
    it(`says ${cause.source}`, () => {
      assert.throws(
        () => read(content),
        (error) => error instanceof InputError && cause.test(error.message),
      );
    });
  }
});
