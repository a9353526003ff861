// MAVLink 2's signatures: a link's number, a time, and 48 bits of a keyed SHA-256.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { Frame } from './frames';

const EPOCH_MS = Date.UTC(2015, 0);
const TICKS_PER_MS = 100;
/** The first frame of a sender may be this far behind our clock. */
const OLDEST_TICKS = 60_000 * TICKS_PER_MS;
/** Autopilots keep a last time for each of these, so ours is not one that ground stations use. */
const OUR_LINK = 83;
const STAMP_BYTES = 7;

/** Sixty-four hexadecimal digits are the key. Any other text is a passphrase, as ground stations take it. */
export function keyFrom(text: string): Buffer {
  if (/^[\da-f]{64}$/i.test(text)) return Buffer.from(text, 'hex');
  return createHash('sha256').update(text).digest();
}

export class Signer {
  private time = 0;
  /** The last time of each sender, by its ids and its link. */
  private readonly latest = new Map<string, number>();

  constructor(private readonly key: Buffer) {}

  sign(bytes: Buffer): Buffer {
    const stamp = Buffer.alloc(STAMP_BYTES, OUR_LINK);
    stamp.writeUIntLE((this.time = this.now + 1), 1, 6);
    return Buffer.concat([stamp, this.digest(bytes, stamp)]);
  }

  /** Why a frame must be dropped, if it must. */
  faultOf(frame: Frame): 'unsigned' | 'wrongly signed' | 'old' | undefined {
    const { signature, bytes, system, component } = frame;
    if (!signature) return 'unsigned';
    const [stamp, digest] = [signature.subarray(0, STAMP_BYTES), signature.subarray(STAMP_BYTES)];
    if (!timingSafeEqual(digest, this.digest(bytes, stamp))) return 'wrongly signed';
    const [sender, time] = [`${system} ${component} ${stamp[0]}`, stamp.readUIntLE(1, 6)];
    if (time <= (this.latest.get(sender) ?? this.now - OLDEST_TICKS)) return 'old';
    this.latest.set(sender, time);
    this.time = Math.max(this.time, time);
    return undefined;
  }

  private get now(): number {
    return Math.max(this.time, (Date.now() - EPOCH_MS) * TICKS_PER_MS);
  }

  private digest(bytes: Buffer, stamp: Buffer): Buffer {
    return createHash('sha256')
      .update(this.key)
      .update(bytes)
      .update(stamp)
      .digest()
      .subarray(0, 6);
  }
}
