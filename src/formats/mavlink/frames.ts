// MAVLink's frames. Versions 1 and 2 are read, and version 2 is written.
import { checksumOf } from './checksum';
import type { Draft, Message } from './definitions';
import { decode, encode, kindOf } from './payloads';

export const [VERSION_1, VERSION_2] = [0xfe, 0xfd];
export const SIGNATURE_BYTES = 13;
const CHECKSUM_BYTES = 2;
/** The only flag that a reader must understand. */
const SIGNED = 1;

export interface Sender {
  system: number;
  component: number;
}

export interface Frame extends Sender {
  sequence: number;
  message: Message;
  /** From its mark to its checksum. */
  bytes: Buffer;
  signature?: Buffer;
}

export function headerBytes(mark: number): number {
  return mark === VERSION_1 ? 6 : 10;
}

/** Of the frame that begins at `at`, or 0 if none does. Its first three bytes tell. */
export function frameBytes(bytes: Buffer, at: number): number {
  const mark = bytes[at];
  if (mark !== VERSION_1 && mark !== VERSION_2) return 0;
  const signature = mark === VERSION_2 && bytes[at + 2] & SIGNED ? SIGNATURE_BYTES : 0;
  return headerBytes(mark) + bytes[at + 1] + CHECKSUM_BYTES + signature;
}

/** `sign` gives the signature for a frame's bytes. */
export function frameOf(
  message: Draft,
  { system, component }: Sender,
  sequence: number,
  sign?: (bytes: Buffer) => Buffer,
): Buffer {
  const kind = kindOf(message.name)!;
  const payload = encode(kind, message);
  const flags = sign ? SIGNED : 0;
  const header = [VERSION_2, payload.length, flags, 0, sequence, system, component, 0, 0, 0];
  const bytes = Buffer.concat([Buffer.from(header), payload, Buffer.alloc(CHECKSUM_BYTES)]);
  const end = bytes.length - CHECKSUM_BYTES;
  bytes.writeUIntLE(kind.id, 7, 3);
  bytes.writeUInt16LE(checksumOf(bytes, 1, end, kind.extra), end);
  return sign ? Buffer.concat([bytes, sign(bytes)]) : bytes;
}

/** Finds frames in bytes that may be cut anywhere, and mixed with anything. */
export class FrameParser {
  /** Each stretch of bytes that is no sound frame counts as one. */
  bad = 0;
  private rest: Buffer = Buffer.alloc(0);
  private isAstray = false;

  /** `isWhole` is for a datagram, in which no frame goes on into the next. */
  take(chunk: Buffer, isWhole = false): Frame[] {
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk;
    const frames: Frame[] = [];
    let at = 0;
    while (at < bytes.length) {
      const length = frameBytes(bytes, at);
      const found = length === 0 ? 'bad' : this.read(bytes, at, length, isWhole);
      if (found === 'unfinished' && !isWhole) break;
      const isBad = found === 'bad' || found === 'unfinished';
      if (isBad && !this.isAstray) this.bad++;
      this.isAstray = isBad;
      if (typeof found === 'object') frames.push(found);
      at += isBad ? 1 : length;
    }
    this.rest = bytes.subarray(at);
    this.isAstray &&= !isWhole;
    return frames;
  }

  private read(
    bytes: Buffer,
    at: number,
    length: number,
    isWhole: boolean,
  ): Frame | 'unused' | 'bad' | 'unfinished' {
    const [isOld, end] = [bytes[at] === VERSION_1, at + length];
    if (!isOld && bytes[at + 2] > SIGNED) return 'bad';
    if (!(end <= bytes.length)) return 'unfinished';
    const kind = kindOf(isOld ? bytes[at + 5] : bytes.readUIntLE(at + 7, 3));
    if (!kind) {
      // Its checksum cannot be tested, so it is believed only between two others.
      if (this.isAstray) return 'bad';
      if (end === bytes.length) return isWhole ? 'unused' : 'unfinished';
      return frameBytes(bytes, end) === 0 ? 'bad' : 'unused';
    }
    const from = at + headerBytes(bytes[at]);
    const to = from + bytes[at + 1];
    if (checksumOf(bytes, at + 1, to, kind.extra) !== bytes.readUInt16LE(to)) return 'bad';
    const sender = at + (isOld ? 3 : 5);
    return {
      sequence: bytes[sender - 1],
      system: bytes[sender],
      component: bytes[sender + 1],
      message: decode(kind, bytes.subarray(from, to)),
      bytes: bytes.subarray(at, to + CHECKSUM_BYTES),
      signature: end > to + CHECKSUM_BYTES ? bytes.subarray(end - SIGNATURE_BYTES, end) : undefined,
    };
  }
}
