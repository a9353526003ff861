// The frames of a telemetry log: MAVLink 1 or 2, each after eight bytes of the time it was heard.

import { checksumOf } from '../mavlink/checksum';
import { frameBytes, headerBytes, VERSION_1 } from '../mavlink/frames';
import { kindOf } from '../mavlink/payloads';
import type { LogInput } from './input';

const READ = [
  'HEARTBEAT',
  'SYS_STATUS',
  'PARAM_VALUE',
  'GLOBAL_POSITION_INT',
  'BATTERY_STATUS',
  'EXTENDED_SYS_STATE',
] as const;
/** Only old logs have the last one, so no link knows it. */
const MESSAGES = [
  ...READ.map((name) => ({ name, id: kindOf(name)!.id, extra: kindOf(name)!.extra })),
  { name: 'BATTERY2', id: 181, extra: 174 } as const,
];

export interface Frame {
  name: (typeof MESSAGES)[number]['name'];
  /** By the ground station's clock, in seconds. */
  heardAt: number;
  system: number;
  component: number;
  /** With the zeros that MAVLink 2 leaves off its end. It holds only while it is being visited. */
  payload: Buffer;
}

const STAMP_BYTES = 8;
/** A signed frame with its stamp, and the start of the next. */
const LONGEST_BYTES = 300;
const BY_ID = new Map(MESSAGES.map((kind) => [kind.id, kind]));

/** The length of the stamp and frame at `at`, or 0 if none begins there. */
function recordBytes(bytes: Buffer, at: number): number {
  const length = frameBytes(bytes, at + STAMP_BYTES);
  return length === 0 ? 0 : STAMP_BYTES + length;
}

/** It has no mark of its own, but its stamps begin with a zero and change slowly. */
export function isTelemetry(head: Buffer): boolean {
  if (head[0] === 0 && recordBytes(head, 0) > 0) return true;
  for (let at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) {
    const next = at + recordBytes(head, at);
    const followed = next > at && head[at + 1] > 0 && recordBytes(head, next) > 0;
    if (followed && head.readUInt32BE(at) === head.readUInt32BE(next)) return true;
  }
  return false;
}

export function forEachFrame(input: LogInput, visit: (frame: Frame) => void): void {
  const { bytes, view } = input;
  const payload = Buffer.alloc(255);
  while (input.has(LONGEST_BYTES) || input.has(STAMP_BYTES + 8)) {
    const { at, end } = input;
    const length = recordBytes(bytes, at);
    if (length === 0 || !(at + length <= end)) {
      input.skipDamaged();
      continue;
    }
    const start = at + STAMP_BYTES;
    const isOld = bytes[start] === VERSION_1;
    const from = start + headerBytes(bytes[start]);
    const to = from + bytes[start + 1];
    const known = BY_ID.get(isOld ? bytes[start + 5] : bytes.readUIntLE(start + 7, 3));
    // The checksum of any other message cannot be tested, so the next frame has to vouch for it.
    const sound = known
      ? checksumOf(bytes, start + 1, to, known.extra) === bytes.readUInt16LE(to)
      : at + length + STAMP_BYTES >= end || recordBytes(bytes, at + length) > 0;
    if (!sound) {
      input.skipDamaged();
      continue;
    }
    if (known) {
      const sender = start + (isOld ? 3 : 5);
      payload.fill(0, bytes.copy(payload, 0, from, to));
      const heardAt = (view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4)) / 1e6;
      visit({
        name: known.name,
        heardAt,
        system: bytes[sender],
        component: bytes[sender + 1],
        payload,
      });
    }
    input.at += length;
  }
}
