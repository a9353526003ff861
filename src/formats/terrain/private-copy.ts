import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CHUNK_BYTES = 2 ** 18;

/** It has no name, so nothing else can write to it, and it goes with its descriptor. */
function namelessFile(): number {
  const name = join(tmpdir(), `sortie-terrain-${process.pid}-${Math.random().toString(36)}`);
  const descriptor = openSync(name, 'wx+', 0o600);
  try {
    unlinkSync(name);
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

/** The descriptor of a copy of an open file. Nothing if none can be made, as on a full disk. */
export function privateCopyOf(original: number, size: number): number | undefined {
  let copy: number | undefined;
  try {
    copy = namelessFile();
    const chunk = Buffer.allocUnsafe(Math.min(size, CHUNK_BYTES));
    for (let at = 0; at < size;) {
      const count = readSync(original, chunk, 0, chunk.length, at);
      const written = writeSync(copy, chunk, 0, count, at);
      if (written === 0) throw new Error('the file has shrunk');
      at += written;
    }
    return copy;
  } catch {
    if (copy !== undefined) closeSync(copy);
    return undefined;
  }
}
