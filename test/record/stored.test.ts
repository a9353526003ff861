// A record must open in every later release, so format-1.mcap is never written anew: a new format
// gets a file of its own beside it. In its simulated mission one autopilot sets out for "mast",
// hears of "smoke" at 26 s, and is out of contact from 48 to 56 s. The planner restarts at 72 s.
// "moon" is out of range.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { explainTarget } from '../../src/record/explain-target';
import { explainVehicle } from '../../src/record/explain-vehicle';
import { RecordReader } from '../../src/record/reader';
import { replay } from '../../src/record/replay';

const FILE = join(__dirname, 'format-1.mcap');

describe('a stored record of format 1', () => {
  it('is read to its end', async () => {
    const record = await RecordReader.open(FILE);
    const entries = [...record.entries()];
    const counts: Record<string, number> = {};
    for (const { topic } of entries) counts[topic] = (counts[topic] ?? 0) + 1;
    assert.deepEqual(counts, { start: 2, input: 1113, status: 161, log: 21, route: 4 });
    assert.deepEqual(
      [record.ending, record.startTime],
      ['complete', Date.UTC(2026, 0, 1, 12) / 1000],
    );
    assert.deepEqual(
      entries.flatMap(({ topic, seconds, message }) =>
        topic === 'route' ? [[seconds, message.revision, ...message.targets]] : [],
      ),
      [
        [1.5, 1, 'mast'],
        [26.5, 2, 'smoke', 'mast'],
        [74.5, 3],
        [102, 4],
      ],
    );
    const [smoke] = entries.flatMap(({ topic, message }) =>
      topic === 'input' && message.input.type === 'targets' ? message.input.targets : [],
    );
    assert.deepEqual([smoke.id, smoke.deadline], ['smoke', Infinity]);
  });

  it('explains a target', async () => {
    const { outcome, lines } = explainTarget(await RecordReader.open(FILE), 'smoke');
    const timeOf = (words: RegExp) => lines.find(({ text }) => words.test(text))?.seconds;
    assert.match(outcome, /visited by alpha/);
    assert.deepEqual([/worth 5/, /alpha is sent there/, /has visited/].map(timeOf), [26, 26.5, 47]);
  });

  // Why it was left out is asked of a replay, which a later planner may end early.
  it('finds a target by its title', async () => {
    const { id, outcome } = explainTarget(await RecordReader.open(FILE), 'The moon');
    assert.equal(id, 'moon');
    assert.match(outcome, /left out|never planned/);
  });

  it('explains a vehicle', async () => {
    const { summary } = explainVehicle(await RecordReader.open(FILE), 'alpha', () => 55);
    assert.match(
      summary.join('\n'),
      /out of contact, at 47\.0013.*97%.*number 2, to "smoke" and "mast".*telemetry_lost/s,
    );
  });

  it("is taken by today's dispatcher, whether or not that makes the same routes", async () => {
    const { events, routes, difference } = await replay(FILE);
    assert.ok(events > 0 && (routes === 4 || difference !== undefined));
  });
});
