// Between a message and its bytes.
import { DEFINITIONS, type Draft, type Message, type MessageName } from './definitions';

const SCALARS = {
  char: [1, 'UInt8'],
  u8: [1, 'UInt8'],
  i8: [1, 'Int8'],
  u16: [2, 'UInt16LE'],
  i16: [2, 'Int16LE'],
  u32: [4, 'UInt32LE'],
  i32: [4, 'Int32LE'],
  f32: [4, 'FloatLE'],
} as const;

interface Field {
  name: string;
  type: keyof typeof SCALARS;
  offset: number;
  /** Only of an array. */
  count?: number;
}

export interface Kind {
  name: MessageName;
  id: number;
  extra: number;
  fields: Field[];
  bytes: number;
}

const KINDS = Object.entries(DEFINITIONS).map(([name, [id, extra, layout]]): Kind => {
  let bytes = 0;
  const fields = Object.entries<string>(layout).map(([name, declared]): Field => {
    const [type, count] = declared.split(/[[\]]/) as [Field['type'], string?];
    const field = { name, type, offset: bytes, count: count ? Number(count) : undefined };
    bytes += SCALARS[type][0] * (field.count ?? 1);
    return field;
  });
  return { name: name as MessageName, id, extra, fields, bytes };
});
const BY_KEY = new Map(
  KINDS.flatMap((kind) => [kind.id, kind.name].map((key) => [key, kind] as const)),
);

/** Nothing for a message that is of no use to Sortie. */
export function kindOf(idOrName: number | MessageName): Kind | undefined {
  return BY_KEY.get(idOrName);
}

export function decode(kind: Kind, payload: Buffer): Message {
  // MAVLink 2 leaves the zeros off the end.
  const bytes = Buffer.concat([payload], kind.bytes);
  const valueOf = ({ type, offset, count }: Field): unknown => {
    const [size, form] = SCALARS[type];
    const read = (_: unknown, at: number): number => bytes[`read${form}`](offset + at * size);
    if (count === undefined) return read(undefined, 0);
    if (type !== 'char') return Array.from({ length: count }, read);
    return bytes.toString('latin1', offset, offset + count).split('\0')[0];
  };
  const values = kind.fields.map((field) => [field.name, valueOf(field)]);
  return { name: kind.name, ...Object.fromEntries(values) } as Message;
}

export function encode(kind: Kind, message: Draft): Buffer {
  const bytes = Buffer.alloc(kind.bytes);
  for (const { name, type, offset, count = 1 } of kind.fields) {
    const value = (message as Record<string, number | number[] | string | undefined>)[name] ?? 0;
    const [size, form] = SCALARS[type];
    if (typeof value === 'string') bytes.write(value, offset, count, 'latin1');
    else [value].flat().forEach((one, at) => bytes[`write${form}`](one, offset + at * size));
  }
  return bytes.subarray(0, Math.max(1, bytes.findLastIndex((byte) => byte !== 0) + 1));
}
