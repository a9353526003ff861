// The records of a ULog. The library's own reader indexes every record first, which takes too much
// memory, and stops at damage. So it is given only the definitions and the fields.

import type { Field, MessageDefinition } from '@foxglove/ulog';
import { createRequire } from 'node:module';
import { InputError } from '../../input-error';
import { tooLarge } from '../bounds';
import type { LogInput } from './input';
import { LOG_LIMITS } from './limits';
import type { Message } from './message';

export interface UlogVisitor {
  topics: string[];
  message(message: Message, instance: number): void;
  parameter(name: string, value: number): void;
  dropout(seconds: number): void;
}

interface Subscription {
  instance: number;
  /** A record may leave out the padding at its end. */
  leastBytes: number;
  mostBytes: number;
  /** Only for the topics that are visited. */
  message?: Message;
}

const MAGIC = Buffer.from('ULog\x01\x125', 'latin1');
const FILE_HEADER_BYTES = 16;
/** Two of size, and one of type. */
const HEADER_BYTES = 3;
const TYPES = 'BFIMPQARDLCSO';
/** A record of a type from the future is passed over, unless its size betrays it as damage. */
const LONGEST_UNKNOWN_BYTES = 10_000;
const HAS_APPENDED_DATA = 1;

export function isUlog(head: Buffer): boolean {
  return head.subarray(0, MAGIC.length).equals(MAGIC);
}

class UlogReader {
  private readonly library = createRequire(__filename)(
    '@foxglove/ulog',
  ) as typeof import('@foxglove/ulog');
  private readonly definitions = new Map<string, MessageDefinition>();
  private readonly subscriptions = new Map<number, Subscription>();
  private definitionBytes = 0;
  /** Where data was appended, as after a crash. The record before may be cut short. */
  private appendedAt: number[] = [];

  constructor(
    private readonly input: LogInput,
    private readonly visitor: UlogVisitor,
  ) {}

  read(): void {
    const { input } = this;
    if (!input.has(FILE_HEADER_BYTES)) return;
    input.at += FILE_HEADER_BYTES;
    let lost = false;
    while (input.has(HEADER_BYTES)) {
      if (input.offset >= this.appendedAt[0]) {
        this.appendedAt.shift();
        lost = false;
      }
      const size = input.view.getUint16(input.at, true);
      const type = String.fromCharCode(input.bytes[input.at + 2]);
      const whole =
        input.has(HEADER_BYTES + size) &&
        !(input.offset + HEADER_BYTES + size > this.appendedAt[0]);
      lost = !whole || !this.isSound(type, size, lost);
      if (lost) {
        input.skipDamaged();
        continue;
      }
      input.at += HEADER_BYTES;
      if (type === 'D') this.visitData();
      else this.readRecord(type, input.peek(size));
      input.at += size;
    }
  }

  /** After damage, only data of a known topic and size is believed. */
  private isSound(type: string, size: number, lost: boolean): boolean {
    if (size < 2) return false;
    if (type === 'D') {
      const topic = this.subscriptions.get(
        this.input.view.getUint16(this.input.at + HEADER_BYTES, true),
      );
      return topic !== undefined && size - 2 >= topic.leastBytes && size - 2 <= topic.mostBytes;
    }
    return !lost && (TYPES.includes(type) || (/[A-Z]/.test(type) && size <= LONGEST_UNKNOWN_BYTES));
  }

  private visitData(): void {
    const topic = this.subscriptions.get(this.input.view.getUint16(this.input.at, true));
    if (topic?.message) this.visitor.message(topic.message, topic.instance);
  }

  private readRecord(type: string, body: Buffer): void {
    const isFirst = this.input.offset === FILE_HEADER_BYTES + HEADER_BYTES;
    if (type === 'B' && isFirst && body.length >= 40) this.readFlags(body);
    if (type === 'F') this.define(body);
    if (type === 'A' && body.length > 3) this.subscribe(body);
    if (type === 'O') this.visitor.dropout(body.readUInt16LE() / 1000);
    if (type === 'P' && body.length === body[0] + 5) {
      const at = body[0] + 1;
      const [kind, name = ''] = body.toString('latin1', 1, at).split(' ');
      this.visitor.parameter(name, kind === 'float' ? body.readFloatLE(at) : body.readInt32LE(at));
    }
  }

  private readFlags(body: Buffer): void {
    const required = body.readBigUInt64LE(8);
    if (required > HAS_APPENDED_DATA) {
      throw new InputError(
        this.input.file,
        'this ULog needs features of a later version of the format',
      );
    }
    const offsets = [16, 24, 32].map((at) => Number(body.readBigUInt64LE(at)));
    this.appendedAt = required ? offsets.filter((offset) => offset > 0) : [];
  }

  private define(body: Buffer): void {
    this.countDefinition(body.length);
    const definition = this.library.parseMessageDefinition(body.toString('latin1'));
    if (definition) this.definitions.set(definition.name, definition);
  }

  private countDefinition(bytes: number): void {
    this.definitionBytes += bytes;
    if (this.definitionBytes <= LOG_LIMITS.definitionBytes) return;
    throw tooLarge(this.input.file, LOG_LIMITS.definitionBytes, ' in its definitions');
  }

  private subscribe(body: Buffer): void {
    const definition = this.definitions.get(body.toString('latin1', 3));
    if (!definition) return;
    this.countDefinition(definition.format.length);
    const { name } = definition;
    const places = new Map<string, [Field, number]>();
    let [leastBytes, mostBytes] = [0, 0];
    for (const field of definition.fields) {
      if (!field.isComplex && !field.arrayLength) places.set(field.name, [field, mostBytes]);
      mostBytes += this.bytesOf(field, name);
      if (!field.name.startsWith('_padding') || places.has(field.name)) leastBytes = mostBytes;
    }
    const message = this.visitor.topics.includes(name) ? this.messageOf(name, places) : undefined;
    this.subscriptions.set(body.readUInt16LE(1), {
      instance: body[0],
      leastBytes,
      mostBytes,
      message,
    });
  }

  private bytesOf(field: Field, topic: string): number {
    try {
      return this.library.fieldSize(field, this.definitions) * (field.arrayLength ?? 1);
    } catch {
      throw new InputError(
        this.input.file,
        `the ULog's definition of ${topic} holds itself, or a type that is not defined`,
      );
    }
  }

  private messageOf(name: string, places: Map<string, [Field, number]>): Message {
    const { input, library } = this;
    return {
      name,
      has: (field) => places.has(field),
      number: (field) => {
        const place = places.get(field);
        if (!place) return NaN;
        return Number(library.parseBasicFieldValue(place[0], input.view, input.at + 2 + place[1]));
      },
    };
  }
}

export function visitUlog(input: LogInput, visitor: UlogVisitor): void {
  new UlogReader(input, visitor).read();
}
