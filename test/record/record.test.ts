import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readTerrain } from '../../src/formats/terrain';
import type { Mission } from '../../src/mission/model';
import { explainTarget } from '../../src/record/explain-target';
import { explainVehicle } from '../../src/record/explain-vehicle';
import { decode, encode, type Sizes } from '../../src/record/format';
import { RecordReader, unpack } from '../../src/record/reader';
import { Recorder } from '../../src/record/recorder';
import { replay } from '../../src/record/replay';
import { simulate } from '../../src/sim/simulate';
import { fileWith, folderWith } from '../support/files';
import { at, bravoApart, mission, ring, target, vehicle } from '../support/missions';
import { writeHgt } from '../support/terrain';

async function record(given: Mission, sizes?: Sizes, tamper = (recorder: Recorder) => recorder) {
  const [file, warnings] = [join(folderWith(), 'mission.mcap'), [] as string[]];
  const recorder = new Recorder(file, (message) => warnings.push(message), sizes);
  const report = await simulate(given, undefined, { journal: tamper(recorder) });
  await recorder.close();
  const routes = report.vehicles.reduce((sum, { revisions }) => sum + revisions, 0);
  return { file, report, routes, warnings };
}

const eventful = mission(
  [vehicle('alpha', { upload: 'mavros', autopilot: 'ardupilot' }), bravoApart()],
  [
    ...ring(8, 500),
    target('moon', 9000, 0, { title: 'The moon' }),
    target('soon', 0, 2000, { deadline: 30 }),
  ],
  {
    simulation: {
      lateTargets: [{ at: 50, targets: [target('smoke', 300, 600, { reward: 5 })] }],
      lostLinks: [{ vehicle: 'bravo', at: 70, seconds: 20 }],
      restarts: [{ at: 130, seconds: 8 }],
      badFixes: 0.01,
    },
  },
);
const plain = mission([vehicle('alpha')], ring(3, 300));

describe('a record', () => {
  let flown: Awaited<ReturnType<typeof record>>;
  let bytes: Buffer;
  before(async () => {
    flown = await record(eventful);
    bytes = readFileSync(flown.file);
  });

  it('replays to the same routes, through uploads, a lost link and a restart', async () => {
    const { identical, routes, ending } = await replay(flown.file);
    assert.deepEqual([identical, routes, ending], [true, flown.routes, 'complete']);
    assert.ok(routes >= 8, `${routes}`);
  });

  it('replays as far as it goes, wherever it is cut or damaged', async () => {
    let before = 0;
    for (const share of [0.1, 0.4, 0.7]) {
      const length = Math.floor(share * bytes.length);
      const cut = await replay(fileWith('cut.mcap', bytes.subarray(0, length)));
      assert.deepEqual([cut.identical, cut.ending], [true, 'cut']);
      assert.ok(cut.events > before && cut.routes > 0);
      before = cut.events;
    }
    const torn = Buffer.from(bytes).fill(0xff, bytes.length >> 1, (bytes.length >> 1) + 20_000);
    const { identical, ending, events } = await replay(fileWith('torn.mcap', torn));
    assert.ok(identical && ending !== 'complete' && events > 0 && events < before);
  });

  it('names the first route that differs', async () => {
    const { file } = await record(plain, undefined, (recorder) => {
      const input = recorder.input.bind(recorder);
      recorder.input = (heard, time) =>
        input(heard.type === 'solved' ? { ...heard, sorties: [['t0']] } : heard, time);
      return recorder;
    });
    const { identical, difference } = await replay(file);
    assert.deepEqual(
      [identical, difference?.recorded?.targets.length, difference?.replayed?.targets],
      [false, 3, ['t0']],
    );
  });

  it("has an index that the format's own reader takes", async () => {
    const { McapIndexedReader } = await import('@mcap/core');
    const reader = await McapIndexedReader.Initialize({
      readable: {
        size: async () => BigInt(bytes.length),
        read: async (from, length) => bytes.subarray(Number(from), Number(from + length)),
      },
      decompressHandlers: { zstd: unpack },
    });
    let routes = 0;
    for await (const { data } of reader.readMessages({ topics: ['route'] }))
      routes += JSON.parse(Buffer.from(data).toString()).revision > 0 ? 1 : 0;
    assert.equal(routes, flown.routes);
  });

  it('stays within its size, and says what it no longer keeps', async () => {
    const sizes = { replayable: 120_000, last: 150_000, most: 170_000 };
    const { file, warnings } = await record(eventful, sizes);
    assert.ok(bytes.length > sizes.most && statSync(file).size <= sizes.most);
    assert.match(warnings[0], /keeps only the routes and the log/);
    const { identical, ending, routes } = await replay(file);
    assert.ok(identical && ending === 'full' && routes > 0 && routes < flown.routes);
  });

  it('holds its terrain, so that it replays when the file is gone', async () => {
    const home = { latitude: 47.5, longitude: 8.5 };
    const hgt = writeHgt(
      join(folderWith(), 'N47E008.hgt'),
      ({ latitude }) => 9000 * (latitude - 47.4),
    );
    const far = { ...target('far', 0, 0), ...at(100, 600, home) };
    const { file } = await record(
      mission([vehicle('alpha', { home })], [far], { terrain: readTerrain(hgt) }),
    );
    rmSync(hgt);
    const { identical, routes } = await replay(file);
    assert.ok(identical && routes > 0);
  });

  it('has the input after which its process died', async () => {
    const file = join(folderWith(), 'crash.mcap');
    const script = `
      const { Recorder } = require('./dist/record/recorder');
      const recorder = new Recorder(process.argv[1], console.error);
      recorder.begin(${JSON.stringify(plain)}, { unixTime: 1e9 });
      recorder.input({ type: 'tick' }, 5);
      throw new Error('a fault');`;
    const { status } = spawnSync(process.execPath, ['-e', script, file], {
      cwd: join(__dirname, '../..'),
    });
    assert.deepEqual([status, (await replay(file)).events], [1, 1]);
  });

  it('keeps numbers that JSON has no room for', () => {
    const message = { a: NaN, b: [Infinity, -Infinity, null], id: '{"number":"1"}' };
    assert.deepEqual(decode(encode(message)), message);
  });

  it('refuses what is no record, or one of a later format', async () => {
    const later = Buffer.from(bytes);
    later.write('9', bytes.indexOf('sortie record 1') + 14);
    const other = Buffer.from(bytes);
    other.write('rosbag', bytes.indexOf('sortie record 1'));
    for (const [content, cause] of [
      ['', /is empty/],
      ['vehicles: []', /not a record, which is an MCAP file/],
      [bytes.subarray(0, 60), /ends before its mission begins/],
      [other, /not a record of a Sortie mission/],
      [later, /format is 9.*upgrade/],
    ] as const)
      await assert.rejects(replay(fileWith('bad.mcap', content)), cause);
  });

  describe('explains', () => {
    const story = async (name: string) => {
      const { outcome, lines } = explainTarget(await RecordReader.open(flown.file), name);
      return [outcome, ...lines.map(({ text }) => text)].join('\n');
    };
    const moment = async (name: string, seconds: number) =>
      explainVehicle(await RecordReader.open(flown.file), name, () => seconds).summary.join('\n');

    it('who was sent to a target, and who visited it', async () => {
      const { vehicle } = flown.report.visits.find(({ id }) => id === 'smoke')!;
      assert.match(
        await story('smoke'),
        new RegExp(`^It was visited by ${vehicle}.*worth 5.*${vehicle} is sent there`, 's'),
      );
    });

    it('why a target was left out, by its id or its title', async () => {
      assert.match(await story('The moon'), /^It was left out \(out_of_range\): needs/);
      assert.match(await story('soon'), /too late/);
      await assert.rejects(story('mars'), /has no target "mars"; it has 11, such as "t0"/);
    });

    it('what a vehicle was doing, on which route, and with which alarms', async () => {
      assert.match(await moment('alpha', 45), /following its route.*route was number 1, to "t/s);
      assert.match(await moment('bravo', 85), /out of contact.*alarm telemetry_lost/s);
      await assert.rejects(moment('carol', 45), /its vehicles are alpha, bravo/);
      await assert.rejects(moment('alpha', 9999), /the record ends at/);
    });
  });
});
