import { closeSync, readSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../input-error';
import { openInput, unreadable } from '../source';
import { type Edition, EditionWatch } from './edition';
import { privateCopyOf } from './private-copy';

/** Copies last until they are garbage-collected, and a program may read any number of terrains. */
const MOST_COPIED_BYTES_IN_PROCESS = 2 ** 30;
let copiedBytesInProcess = 0;

interface Held {
  descriptor: number;
  copiedBytes: number;
}

function release({ descriptor, copiedBytes }: Held): void {
  copiedBytesInProcess -= copiedBytes;
  closeSync(descriptor);
}

const closer = new FinalizationRegistry(release);

/** What the file held when it was opened can no longer be read. */
export class FileChanged extends InputError {}

/**
 * A file that is read in parts, and gives only what it held when it was opened. It stays open, so
 * it may be moved, replaced or deleted meanwhile. Against being written to, a small one is copied.
 * Any other is watched, and every read fails once it has changed.
 */
export class OpenFile {
  readonly path: string;
  readonly edition: Edition;
  private held: Held;
  /** Nothing for a copy. */
  private watch?: EditionWatch;

  constructor(
    readonly name: string,
    mostBytesToCopy: number,
  ) {
    this.path = resolve(name);
    this.held = { descriptor: openInput(name), copiedBytes: 0 };
    try {
      this.watch = new EditionWatch(this.descriptor, this.path);
      this.edition = this.watch.edition;
      const room = MOST_COPIED_BYTES_IN_PROCESS - copiedBytesInProcess;
      if (this.size <= Math.min(mostBytesToCopy, room)) this.changeToCopy();
    } catch (error) {
      release(this.held);
      throw error instanceof InputError ? error : unreadable(name, error);
    }
    closer.register(this, this.held, this);
  }

  /** Whoever reads from it directly must call `checkUnchanged` afterwards. */
  get descriptor(): number {
    return this.held.descriptor;
  }

  get size(): number {
    return this.edition.bytes;
  }

  get copiedBytes(): number {
    return this.held.copiedBytes;
  }

  /** `count` runs of `length` bytes, one after the other. In the file they begin `stride` apart. */
  read(offset: number, length: number, count = 1, stride = length): Buffer {
    const bytes = Buffer.alloc(length * count);
    let filled = 0;
    try {
      for (let run = 0; run < count; run++) {
        filled += readSync(this.descriptor, bytes, run * length, length, offset + run * stride);
      }
    } catch (error) {
      this.checkUnchanged();
      throw unreadable(this.name, error);
    }
    this.checkUnchanged();
    if (filled < bytes.length) throw this.error('it has been cut short since it was opened');
    return bytes;
  }

  checkUnchanged(): void {
    if (this.watch?.hasChanged()) {
      throw new FileChanged(this.name, 'it has changed since it was opened');
    }
  }

  error(cause: string): InputError {
    return new InputError(this.name, cause);
  }

  close(): void {
    closer.unregister(this);
    release(this.held);
  }

  private changeToCopy(): void {
    const original = this.held;
    const descriptor = privateCopyOf(original.descriptor, this.size);
    if (descriptor === undefined) return;
    this.held = { descriptor, copiedBytes: this.size };
    copiedBytesInProcess += this.size;
    try {
      this.checkUnchanged();
    } finally {
      release(original);
    }
    this.watch = undefined;
  }
}
