import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { ownTurn } from '../slices';
import type { Cursor } from './cursor';

const PERIOD_MS = 200;
const CATCH_UP_MS = 20;
const STUCK_MS = 30_000;

/**
 * Writes a line of JSON for each update, until the viewer leaves. Nothing is made for one that has
 * not taken the last line: it gets the difference when it does, or is dropped.
 */
export async function feed(viewer: Writable, cursor: Cursor, stuckMs = STUCK_MS): Promise<void> {
  while (!viewer.destroyed) {
    await ownTurn();
    if (!viewer.write(`${JSON.stringify(cursor.next())}\n`)) await drained(viewer, stuckMs);
    await pause(cursor.behind ? CATCH_UP_MS : PERIOD_MS, undefined, { ref: false });
  }
}

async function drained(viewer: Writable, stuckMs: number): Promise<void> {
  try {
    await once(viewer, 'drain', { signal: AbortSignal.timeout(stuckMs) });
  } catch {
    viewer.destroy();
  }
}
