// Messages to and from CDR, ROS 2's wire format. rclnodejs would build several native objects for
// each field, and a few hundred waypoints would then hold up telemetry.

interface FieldType {
  type: string;
  /** Null for a primitive. */
  pkgName: string | null;
  isArray: boolean;
  isFixedSizeArray: boolean | null;
  arraySize: number | null;
}

export interface Field {
  name: string;
  type: FieldType;
}

/** The fields of a type such as `std_msgs/msg/Header`. */
export type Definitions = (type: string) => Field[];

const HEADER_BYTES = 4;
const LITTLE_ENDIAN = 1;

class Cursor {
  offset = HEADER_BYTES;
  view: DataView;

  constructor(public bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get littleEndian(): boolean {
    return this.bytes[1] === LITTLE_ENDIAN;
  }

  /** Steps over the next value, and returns where it begins. */
  take(size: number, alignment = size): number {
    const start = this.offset + ((HEADER_BYTES - this.offset) & (alignment - 1));
    this.offset = start + size;
    return start;
  }

  /** As `take`, and makes room for the value. */
  add(size: number, alignment = size): number {
    const start = this.take(size, alignment);
    if (this.offset > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], 2 * this.offset);
      this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    }
    return start;
  }
}

/** Writes a missing value as zero or empty. */
interface Coder {
  read(cursor: Cursor): unknown;
  write(cursor: Cursor, value: unknown): void;
}

type NumberKind = `${'Int' | 'Uint'}${8 | 16 | 32}` | `Float${32 | 64}`;

function numberCoder(kind: NumberKind, size: number): Coder {
  const [get, set] = [`get${kind}`, `set${kind}`] as const;
  return {
    read: (cursor) => cursor.view[get](cursor.take(size), cursor.littleEndian),
    write(cursor, value = 0) {
      const start = cursor.add(size);
      cursor.view[set](start, Number(value), true);
    },
  };
}

const [uint8, uint32] = [numberCoder('Uint8', 1), numberCoder('Uint32', 4)];

/** Its length counts a final zero. */
const string: Coder = {
  read(cursor) {
    const start = cursor.take(uint32.read(cursor) as number, 1);
    if (cursor.offset > cursor.bytes.length) throw new RangeError('a string runs past the end');
    return cursor.bytes.toString('utf8', start, cursor.offset - 1);
  },
  write(cursor, text: string = '') {
    const size = Buffer.byteLength(text) + 1;
    uint32.write(cursor, size);
    const start = cursor.add(size, 1);
    cursor.bytes.write(text, start);
  },
};

const PRIMITIVES: Record<string, Coder | undefined> = {
  bool: { ...uint8, read: (cursor) => uint8.read(cursor) !== 0 },
  byte: uint8,
  uint8,
  int8: numberCoder('Int8', 1),
  uint16: numberCoder('Uint16', 2),
  int16: numberCoder('Int16', 2),
  uint32,
  int32: numberCoder('Int32', 4),
  float32: numberCoder('Float32', 4),
  float64: numberCoder('Float64', 8),
  string,
};

function arrayCoder(element: Coder, fixedLength: number | null): Coder {
  return {
    read(cursor) {
      const length = fixedLength ?? (uint32.read(cursor) as number);
      const items = [];
      while (items.length < length) items.push(element.read(cursor));
      return items;
    },
    write(cursor, items: unknown[] = []) {
      const length = fixedLength ?? items.length;
      if (fixedLength === null) uint32.write(cursor, length);
      for (let index = 0; index < length; index++) element.write(cursor, items[index]);
    },
  };
}

function fieldCoder(field: FieldType, definitions: Definitions): Coder {
  const { type, pkgName, isArray, isFixedSizeArray, arraySize } = field;
  const coder = pkgName ? messageCoder(`${pkgName}/msg/${type}`, definitions) : PRIMITIVES[type];
  if (!coder) throw new Error(`fields of type ${type} are not supported`);
  return isArray ? arrayCoder(coder, isFixedSizeArray ? arraySize : null) : coder;
}

function messageCoder(type: string, definitions: Definitions): Coder {
  const fields = definitions(type).map(({ name, type }) => ({
    name,
    coder: fieldCoder(type, definitions),
  }));
  return {
    read(cursor) {
      const message: Record<string, unknown> = {};
      for (const { name, coder } of fields) message[name] = coder.read(cursor);
      return message;
    },
    write(cursor, message: Record<string, unknown> = {}) {
      for (const { name, coder } of fields) coder.write(cursor, message[name]);
    },
  };
}

export interface Codec<Message> {
  /** A field that is left out is zero or empty, whatever default its definition gives. */
  encode(message: Message): Buffer;
  /** Throws if the bytes end too soon. */
  decode(bytes: Buffer): Message;
}

export function codecOf<Message>(type: string, definitions: Definitions): Codec<Message> {
  const coder = messageCoder(type, definitions);
  return {
    encode(message) {
      const cursor = new Cursor(Buffer.from([0, LITTLE_ENDIAN, 0, 0]));
      coder.write(cursor, message);
      return cursor.bytes.subarray(0, cursor.offset);
    },
    decode: (bytes) => coder.read(new Cursor(bytes)) as Message,
  };
}

/** For a type that ends in a long list: decodes that list's items only as they are asked for. */
export function listReaderOf<Item>(
  type: string,
  definitions: Definitions,
): (bytes: Buffer) => Generator<Item> {
  const fields = definitions(type).map((field) => field.type);
  const before = fields.slice(0, -1).map((field) => fieldCoder(field, definitions));
  const item = fieldCoder({ ...fields.at(-1)!, isArray: false }, definitions);
  return function* (bytes) {
    const cursor = new Cursor(bytes);
    for (const coder of before) coder.read(cursor);
    for (let left = uint32.read(cursor) as number; left > 0; left--)
      yield item.read(cursor) as Item;
  };
}
