import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { MORE_TIME, SolveQueue } from '../../src/dispatch/planning/solve-queue';
import { near } from '../support/assertions';

/** A queue with a limit of one second, on a clock that the test moves. */
function rig() {
  const solves: { reasons: string[]; seconds: number; signal: AbortSignal; end: () => void }[] = [];
  let now = 0;
  const queue = new SolveQueue(
    1,
    (reasons, seconds, signal) =>
      new Promise((end) => solves.push({ reasons, seconds, signal, end })),
    () => now,
  );
  const ask = (time: number, reason: string, quick = false) => {
    now = time;
    queue.request(reason);
    queue.poll(quick);
  };
  const finish = async (time: number) => {
    now = time;
    for (const { end } of solves) end();
    await setImmediate();
    queue.poll();
  };
  return { solves, ask, finish };
}

describe('the solve queue', () => {
  it('restarts a young solve for a burst, and keeps to the first deadline', async () => {
    const { solves, ask, finish } = rig();
    ask(0, 'first');
    ask(0.1, 'second');
    await finish(0.2);
    assert.deepEqual([solves[0].signal.aborted, solves[1].reasons], [true, ['first', 'second']]);
    near(solves[1].seconds, 0.8);
    ask(0.3, 'third');
    assert.equal(solves[1].signal.aborted, false);
  });

  it('answers news from the middle of a solve within the limit, then takes its time', async () => {
    const { solves, ask, finish } = rig();
    ask(0, 'first');
    ask(0.3, 'second');
    await finish(1);
    near(solves[1].seconds, 0.3);
    await finish(1.3);
    near(solves[2].seconds, 1);
    await finish(2.3);
    assert.equal(solves.length, 3);
  });

  it('starts a quick solve at once, and gives the rest of the time to a full one', async () => {
    const { solves, ask, finish } = rig();
    ask(0, 'wind');
    ask(0.6, 'targets', true);
    assert.deepEqual([solves[0].signal.aborted, solves[1].reasons], [true, ['wind', 'targets']]);
    await finish(0.65);
    assert.deepEqual(solves[2].reasons, [MORE_TIME]);
    near(solves[2].seconds, 0.35);
  });

  it('restarts a quick solve for a burst, and otherwise lets it finish first', async () => {
    const { solves, ask, finish } = rig();
    for (const time of [0, 0.01, 0.05]) ask(time, 'targets', true);
    assert.deepEqual(
      solves.map(({ signal }) => signal.aborted),
      [true, false],
    );
    await finish(0.06);
    await finish(0.1);
    assert.deepEqual(
      solves.slice(2).map(({ reasons }) => reasons),
      [['targets'], [MORE_TIME]],
    );
  });

  it('lets no other news cut a quick solve short', () => {
    const { solves, ask } = rig();
    ask(0, 'targets', true);
    ask(0.01, 'wind');
    assert.deepEqual([solves.length, solves[0].signal.aborted], [1, false]);
  });

  it('finishes a full solve now and then, when each is cut short by a quick one', async () => {
    const { solves, ask, finish } = rig();
    for (const time of [0, 0.7]) {
      ask(time, 'targets', true);
      await finish(time + 0.05);
    }
    near(solves.at(-1)!.seconds, 0.25);
  });
});
