import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 10;

/** Calls `work` for 0 to `count` - 1, and lets the event loop run meanwhile. Stops if aborted. */
export async function inSlices(
  count: number,
  work: (index: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  let began = performance.now();
  for (let index = 0; index < count && !signal?.aborted; index++) {
    work(index);
    if (performance.now() - began < SLICE_MS) continue;
    await nextTurn();
    began = performance.now();
  }
}
