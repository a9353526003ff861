import { type BigIntStats, fstatSync, readSync, statSync } from 'node:fs';
import { crc32 } from 'node:zlib';

const SAMPLES = 32;
const SAMPLE_BYTES = 1024;

/** What tells one content of a file from another, without reading all of it. */
export interface Edition {
  bytes: number;
  /** Its modification time, in milliseconds since 1970. */
  modifiedMs: number;
  /** Of samples from its first byte to its last. A change between them does not show in it. */
  checksum: number;
}

function checksumOf(descriptor: number, size: number): number {
  const sample = Buffer.alloc(Math.min(size, SAMPLE_BYTES));
  let checksum = 0;
  for (let index = 0; index < SAMPLES; index++) {
    const offset = Math.floor(((size - sample.length) * index) / (SAMPLES - 1));
    const count = readSync(descriptor, sample, 0, sample.length, offset);
    checksum = crc32(sample.subarray(0, count), checksum);
  }
  return checksum;
}

/** Says whether an open file still holds what it held at first. */
export class EditionWatch {
  readonly edition: Edition;
  private stats: BigIntStats;
  private inPlace = true;
  private changed = false;

  constructor(
    private readonly descriptor: number,
    private readonly path: string,
  ) {
    this.stats = fstatSync(descriptor, { bigint: true });
    const bytes = Number(this.stats.size);
    const modifiedMs = Number(this.stats.mtimeMs);
    this.edition = { bytes, modifiedMs, checksum: checksumOf(descriptor, bytes) };
  }

  /**
   * Ask after a read, not before: a write stamps the file before it changes any byte. Once true,
   * it stays so, since a file that looks the same again may be in the middle of being copied.
   */
  hasChanged(): boolean {
    try {
      this.changed ||= !this.isAsBefore();
    } catch {
      this.changed = true;
    }
    return this.changed;
  }

  private isAsBefore(): boolean {
    const { descriptor, edition, stats: before } = this;
    const now = fstatSync(descriptor, { bigint: true });
    if (now.size !== before.size || now.mtimeNs !== before.mtimeNs) return false;
    if (now.ctimeNs === before.ctimeNs) return true;

    // A writer can put the modification time back, but not the time of the last change. That also
    // moves for harmless reasons, which leave other traces.
    const inPlace = this.isAtPath(now);
    const explained =
      inPlace !== this.inPlace ||
      (['nlink', 'mode', 'uid', 'gid'] as const).some((key) => now[key] !== before[key]);
    [this.stats, this.inPlace] = [now, inPlace];
    return explained && checksumOf(descriptor, edition.bytes) === edition.checksum;
  }

  private isAtPath({ dev, ino }: BigIntStats): boolean {
    const named = statSync(this.path, { bigint: true, throwIfNoEntry: false });
    return named?.dev === dev && named.ino === ino;
  }
}
