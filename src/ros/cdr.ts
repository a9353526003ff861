// Messages to and from CDR, ROS 2's wire format. rclnodejs would build several native objects for
// each field, and a few hundred waypoints would then hold up telemetry.
import { CdrReader, EncapsulationKind } from '@foxglove/cdr';
import { MessageReader, MessageWriter } from '@foxglove/rosmsg2-serialization';
import type { Target, Terms } from '../mission/model';

export interface Field {
  name: string;
  type: {
    type: string;
    /** Null for a primitive. */
    pkgName: string | null;
    isArray: boolean;
    isFixedSizeArray: boolean | null;
    arraySize: number | null;
  };
}

/** The fields of a type such as `std_msgs/msg/Header`. */
export type Definitions = (type: string) => Field[];

type Schema = ConstructorParameters<typeof MessageReader>[0];

/** The others put headers between the fields, which the library would read as data. */
const PLAIN: number[] = [
  ...[EncapsulationKind.CDR_BE, EncapsulationKind.CDR_LE],
  ...[EncapsulationKind.RTPS_CDR2_BE, EncapsulationKind.RTPS_CDR2_LE],
];

function checkEncapsulation(bytes: Buffer): void {
  const kind = bytes.readUInt16BE();
  if (!PLAIN.includes(kind)) throw new Error(`its encapsulation, ${kind}, is not plain CDR`);
}

/** The type first, and then those that it is made of. */
function schemaOf(type: string, definitions: Definitions): Schema {
  const fields = definitions(type).map(({ name, type: field }) => {
    const primitive = ['byte', 'char'].includes(field.type) ? 'uint8' : field.type;
    return {
      name,
      type: field.pkgName ? `${field.pkgName}/msg/${field.type}` : primitive,
      isComplex: Boolean(field.pkgName),
      isArray: field.isArray,
      arrayLength: field.isFixedSizeArray ? (field.arraySize ?? 0) : undefined,
    };
  });
  const parts = fields.flatMap((one) => (one.isComplex ? schemaOf(one.type, definitions) : []));
  return [{ name: type, definitions: fields }, ...parts];
}

/** The library gives a string as many bytes as it has characters, which cuts any that is not ASCII. */
function withRoomForUtf8(value: unknown): unknown {
  if (typeof value === 'string') return value.padEnd(Buffer.byteLength(value));
  if (typeof value !== 'object' || value === null) return value;
  // Nearly everything is ASCII, and is not copied.
  const parts = value as Record<string | number, unknown>;
  let copy: typeof parts | undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const part = parts[key];
    if (typeof part === 'number') continue;
    const roomy = withRoomForUtf8(part);
    if (roomy !== part)
      (copy ??= Object.assign(Array.isArray(value) ? [] : {}, parts))[key] = roomy;
  }
  return copy ?? value;
}

export interface Codec<Message> {
  /** A field that is left out is zero or empty, whatever default its definition gives. */
  encode(message: Message): Buffer;
  /** Throws a RangeError if the bytes end too soon. */
  decode(bytes: Buffer): Message;
}

export function codecOf<Message>(type: string, definitions: Definitions): Codec<Message> {
  const schema = schemaOf(type, definitions);
  const [reader, writer] = [new MessageReader(schema), new MessageWriter(schema)];
  return {
    encode(message) {
      const { buffer, byteOffset, length } = writer.writeMessage(withRoomForUtf8(message));
      return Buffer.from(buffer, byteOffset, length);
    },
    decode(bytes) {
      if (bytes.length < 4) throw new RangeError('it has no header');
      checkEncapsulation(bytes);
      const message = reader.readMessage<Message>(bytes);
      if (reader.lastReadByteLength() > bytes.length) throw new RangeError('it ends too soon');
      return message;
    },
  };
}

/** Decodes an array of targets only as they are asked for, because it can be megabytes long. */
function* arrayIn(bytes: Buffer, readTerms?: (reader: CdrReader) => Terms): Generator<Target> {
  checkEncapsulation(bytes);
  const reader = new CdrReader(bytes);
  // Its header: the stamp's two numbers, and the frame.
  reader.uint32Array(2);
  reader.string();
  for (let left = reader.sequenceLength(); left > 0; left--) {
    const target = {
      id: reader.string(),
      latitude: reader.float64(),
      longitude: reader.float64(),
      reward: reader.float64(),
      dwell: reader.float64(),
    };
    yield readTerms ? { ...target, ...readTerms(reader) } : target;
  }
}

export function targetsIn(bytes: Buffer): Generator<Target> {
  return arrayIn(bytes);
}

export function tasksIn(bytes: Buffer): Generator<Target> {
  return arrayIn(bytes, (reader) => {
    const [notBefore, deadline, required] = [
      reader.float64(),
      reader.float64(),
      reader.uint8() > 0,
    ];
    return {
      notBefore,
      deadline: deadline === 0 ? Infinity : deadline,
      required,
      needs: reader.stringArray(),
    };
  });
}

/** Why a message of `type` could not be decoded. */
export function decodingFault(error: unknown, type: string): string {
  if (error instanceof RangeError) return `is not a whole ${type}`;
  return `cannot be read: ${(error as Error).message}`;
}
