import assert from 'node:assert/strict';
import { type FlightLogOptions, readFlightLog } from '../../src/formats/flight-log';
import { InputError } from '../../src/input-error';
import { fileWith } from '../support/files';

const HEADER = 'time,battery_voltage,battery_current,position_x,position_y,position_z';
const ROWS = ['0,24,10.5,8.5,47.5,250', '0.5,24,20,8.5,47.5,251'];
const LOG = [HEADER, ...ROWS].join('\n');

function read(content: string | Uint8Array, options?: FlightLogOptions) {
  const { samples } = readFlightLog(fileWith('log.csv', content), options);
  return samples.map((one) => [one.time, one.watts, one.latitude, one.longitude, one.altitude]);
}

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
  ] as const) {
    it(`says ${cause.source}`, () => {
      assert.throws(
        () => read(content),
        (error) => error instanceof InputError && cause.test(error.message),
      );
    });
  }
});
