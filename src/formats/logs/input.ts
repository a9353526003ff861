import { closeSync, existsSync, fstatSync, readSync, statSync } from 'node:fs';
import { tooLarge } from '../bounds';
import { openInput, readSource, unreadable } from '../source';
import { LOG_LIMITS } from './limits';

/** A file that is read from front to back, with only a part of it in memory. */
export class LogInput {
  /** What is in memory. It is unread from `at` to `end`. */
  readonly bytes: Buffer;
  readonly view: DataView;
  at = 0;
  end = 0;
  damagedBytes = 0;
  /** Where in the file `bytes` begins. */
  private start = 0;
  private descriptor?: number;

  constructor(readonly file: string) {
    if (existsSync(file) && statSync(file).isFile()) {
      this.descriptor = openInput(file);
      const { size } = fstatSync(this.descriptor);
      if (size > LOG_LIMITS.fileBytes) {
        this.close();
        throw tooLarge(file, LOG_LIMITS.fileBytes);
      }
      this.bytes = Buffer.allocUnsafe(Math.min(size, 2 * LOG_LIMITS.rowBytes));
    } else {
      // A pipe may never end, so it keeps the lower limit of other files.
      this.bytes = Buffer.from(readSource(file).bytes);
      this.end = this.bytes.length;
    }
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  /** How much of the file lies before `at`. */
  get offset(): number {
    return this.start + this.at;
  }

  /** Whether so many bytes are left. It brings them into memory, and may move `at` to do so. */
  has(count: number): boolean {
    if (this.end - this.at < count) this.refill();
    return this.end - this.at >= count;
  }

  /** The next bytes, or as many as are left. They stay unread. */
  peek(count: number): Buffer {
    this.has(count);
    return this.bytes.subarray(this.at, Math.min(this.at + count, this.end));
  }

  /** Passes over a byte at which no record begins. */
  skipDamaged(): void {
    this.at++;
    this.damagedBytes++;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private refill(): void {
    if (this.descriptor === undefined) return;
    this.bytes.copyWithin(0, this.at, this.end);
    this.start += this.at;
    this.end -= this.at;
    this.at = 0;
    while (this.descriptor !== undefined && this.end < this.bytes.length) {
      let count: number;
      try {
        count = readSync(this.descriptor, this.bytes, this.end, this.bytes.length - this.end, null);
      } catch (error) {
        throw unreadable(this.file, error);
      }
      this.end += count;
      if (count === 0) this.close();
    }
  }
}
