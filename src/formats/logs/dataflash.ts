// The records of an ArduPilot log: binary as the autopilot writes it, or dumped as text.

import type { LogInput } from './input';
import { forEachLine } from './lines';
import type { Message } from './message';

export interface DataFlashMessage extends Message {
  /** Its line in a dump, or 0. */
  line: number;
  /** The letter that says how the field is stored. */
  typeOf(field: string): string | undefined;
  text(field: string): string;
}

/** Visits the messages whose names match. */
export type MessageReader = (
  input: LogInput,
  wanted: RegExp,
  visit: (message: DataFlashMessage) => void,
) => void;

type Decode = (view: DataView, at: number) => number;

const int16: Decode = (view, at) => view.getInt16(at, true);
const uint16: Decode = (view, at) => view.getUint16(at, true);
const int32: Decode = (view, at) => view.getInt32(at, true);
const uint32: Decode = (view, at) => view.getUint32(at, true);
const uint8: Decode = (view, at) => view.getUint8(at);

const TYPES: Record<string, [bytes: number, decode?: Decode, divisor?: number]> = {
  a: [64],
  b: [1, (view, at) => view.getInt8(at)],
  B: [1, uint8],
  M: [1, uint8],
  h: [2, int16],
  H: [2, uint16],
  i: [4, int32],
  I: [4, uint32],
  q: [8, (view, at) => Number(view.getBigInt64(at, true))],
  Q: [8, (view, at) => Number(view.getBigUint64(at, true))],
  g: [2],
  f: [4, (view, at) => view.getFloat32(at, true)],
  d: [8, (view, at) => view.getFloat64(at, true)],
  c: [2, int16, 100],
  C: [2, uint16, 100],
  e: [4, int32, 100],
  E: [4, uint32, 100],
  L: [4, int32, 1e7],
  n: [4],
  N: [16],
  Z: [64],
};

const [FIRST_MARK, SECOND_MARK] = [0xa3, 0x95];
const HEADER_BYTES = 3;
/** The record that defines the others. */
const FMT = { id: 0x80, bytes: 89 };

export function isDataFlash(head: Buffer): boolean {
  return (
    head.indexOf('\xa3\x95\x80', 0, 'latin1') === 0 ||
    head.includes('\xa3\x95\x80\x80YFMT', 0, 'latin1')
  );
}

export function isDataFlashText(head: Buffer): boolean {
  return /^(\xef\xbb\xbf)?FMT, ?\d+, ?\d+, ?\w+,/m.test(head.toString('latin1'));
}

function textAt({ bytes, at }: LogInput, offset: number, length: number): string {
  return bytes.toString('latin1', at + offset, at + offset + length).split('\0', 1)[0];
}

/** Reads whichever record the input is at. Nothing if the fields do not fill such a record. */
function binaryMessage(input: LogInput, name: string, bytes: number): DataFlashMessage | undefined {
  const [types, names] = [textAt(input, 9, 16), textAt(input, 25, 64).split(',')];
  const fields = new Map<string, { type: string; offset: number }>();
  let offset = HEADER_BYTES;
  for (const [index, type] of [...types].entries()) {
    fields.set(names[index], { type, offset });
    offset += TYPES[type]?.[0];
  }
  if (offset !== bytes) return undefined;
  return {
    name,
    line: 0,
    has: (field) => fields.has(field),
    typeOf: (field) => fields.get(field)?.type,
    number: (field) => {
      const place = fields.get(field);
      if (!place) return NaN;
      const [, decode, divisor = 1] = TYPES[place.type];
      return decode ? decode(input.view, input.at + place.offset) / divisor : NaN;
    },
    text: (field) => {
      const place = fields.get(field);
      return place ? textAt(input, place.offset, TYPES[place.type][0]) : '';
    },
  };
}

export const forEachBinaryMessage: MessageReader = (input, wanted, visit) => {
  const { bytes } = input;
  const lengths = new Uint8Array(256);
  const messages = new Map<number, DataFlashMessage | undefined>();
  const isMarked = (at: number): boolean =>
    bytes[at] === FIRST_MARK && bytes[at + 1] === SECOND_MARK;
  lengths[FMT.id] = FMT.bytes;
  while (input.has(HEADER_BYTES)) {
    const id = bytes[input.at + 2];
    const length = isMarked(input.at) ? lengths[id] : 0;
    // Records have no checksum, so one is believed only if the next begins where it ends.
    const sound =
      length >= HEADER_BYTES &&
      (input.has(length + 2) ? isMarked(input.at + length) : input.has(length));
    if (!sound) {
      input.skipDamaged();
      continue;
    }
    const message = messages.get(id);
    if (message) visit(message);
    if (id === FMT.id && bytes[input.at + 3] !== FMT.id) {
      const [defined, name] = [bytes[input.at + 3], textAt(input, 5, 4)];
      lengths[defined] = bytes[input.at + 4];
      messages.set(
        defined,
        wanted.test(name) ? binaryMessage(input, name, lengths[defined]) : undefined,
      );
    }
    input.at += length;
  }
};

export const forEachTextMessage: MessageReader = (input, wanted, visit) => {
  const formats = new Map<string, { types: string; names: string[] }>();
  const cellsOf = (text: string): string[] => text.split(',').map((cell) => cell.trim());
  forEachLine(input, (text, line) => {
    const name = text.slice(0, text.indexOf(','));
    if (name === 'FMT') {
      const [defined = '', types = '', ...names] = cellsOf(text).slice(3);
      if (wanted.test(defined)) formats.set(defined, { types, names });
    }
    const format = formats.get(name);
    if (!format) return;
    const { types, names } = format;
    const cells = cellsOf(text).slice(1);
    // With more cells than fields, as decimal commas give, no value is where it should be.
    if (cells.length !== names.length && !types.endsWith('Z')) {
      input.damagedBytes += text.length;
      return;
    }
    const cell = (field: string): string => cells[names.indexOf(field)] ?? '';
    visit({
      name,
      line,
      has: (field) => names.includes(field),
      typeOf: (field) => types[names.indexOf(field)],
      number: (field) => Number(cell(field) || NaN),
      text: cell,
    });
  });
};
