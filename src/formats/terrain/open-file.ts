import { closeSync, fstatSync, readSync } from 'node:fs';
import { InputError } from '../../input-error';
import { openInput, unreadable } from '../source';

const closer = new FinalizationRegistry<number>(closeSync);

/** A file that is read in parts. It stays open, so it may be moved or replaced meanwhile. */
export class OpenFile {
  readonly descriptor: number;
  readonly size: number;

  constructor(readonly name: string) {
    this.descriptor = openInput(name);
    closer.register(this, this.descriptor, this);
    this.size = fstatSync(this.descriptor).size;
  }

  /** Fills `bytes` from that offset on. */
  read(offset: number, bytes: Uint8Array): Uint8Array {
    let count: number;
    try {
      count = readSync(this.descriptor, bytes, 0, bytes.length, offset);
    } catch (error) {
      throw unreadable(this.name, error);
    }
    if (count < bytes.length) throw this.error('it has been cut short since it was opened');
    return bytes;
  }

  error(cause: string): InputError {
    return new InputError(this.name, cause);
  }

  close(): void {
    closer.unregister(this);
    closeSync(this.descriptor);
  }
}
