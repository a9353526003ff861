import { decompress, isLoaded } from '@foxglove/wasm-zstd';
import type * as Mcap from '@mcap/core' with { 'resolution-mode': 'import' };
import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../input-error';
import { decode, type Entry, LIBRARY, type Messages, RECORD_VERSION } from './format';
import { SIZES, type Topic, TOPICS } from './format';

const PIECE_BYTES = 2 ** 18;
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder; name one of the .mcap files in it',
  EACCES: 'no permission to read it',
};

/** `cut` lacks its end, as after a crash. `damaged` is unreadable from some place on. */
export type Ending = 'complete' | 'cut' | 'damaged';

export function unpack(data: Uint8Array, size: number | bigint): Uint8Array {
  if (size > SIZES.most) throw new Error('a chunk is larger than any record');
  return decompress(data, Number(size));
}

/** Reads a record from its start, and as far as it is whole. It needs no index. */
export class RecordReader {
  /** Known once all entries have been read. */
  ending: Ending = 'cut';
  /** The Unix time of the mission's start, and the files that came before the first entry. */
  startTime = NaN;
  readonly attachments = new Map<string, Uint8Array>();

  private constructor(
    readonly file: string,
    private readonly mcap: typeof Mcap,
  ) {}

  static async open(file: string): Promise<RecordReader> {
    await isLoaded;
    return new RecordReader(file, await import('@mcap/core'));
  }

  /** The first is a `start`. A file that has none is an `InputError`. */
  *entries(): Generator<Entry> {
    const topics = new Map<number, Topic | undefined>();
    for (const record of this.records()) {
      if (record.type === 'Header') this.checkVersion(record.library);
      else if (record.type === 'Attachment') this.attachments.set(record.name, record.data);
      else if (record.type === 'Footer') this.ending = 'complete';
      else if (record.type === 'Channel')
        topics.set(
          record.id,
          TOPICS.find((topic) => topic === record.topic),
        );
      const topic = record.type === 'Message' && topics.get(record.channelId);
      if (!topic) continue;
      const message = decode(Buffer.from(record.data).toString());
      if (topic === 'start') {
        const { restored, unixTime } = (message as Messages['start']).start;
        this.startTime = restored?.clock?.startTime ?? unixTime;
      }
      if (Number.isNaN(this.startTime)) break;
      const seconds = Math.round(Number(record.logTime / 1000n) / 1e3 - 1e3 * this.startTime) / 1e3;
      yield { topic, seconds: Math.max(0, seconds), message } as Entry;
    }
    if (Number.isNaN(this.startTime)) {
      const fault = this.ending === 'damaged' ? 'is damaged' : 'ends';
      throw new InputError(this.file, `the record ${fault} before its mission begins`);
    }
  }

  private checkVersion(library: string): void {
    if (!library.startsWith(LIBRARY))
      throw new InputError(this.file, 'this MCAP file is not a record of a Sortie mission');
    const version = library.slice(LIBRARY.length);
    if (Number(version) <= RECORD_VERSION) return;
    const cause = `its format is ${version}, and this Sortie reads up to ${RECORD_VERSION}; upgrade it`;
    throw new InputError(this.file, cause);
  }

  private *records(): Generator<Mcap.TypedMcapRecord> {
    const { hasMcapPrefix, McapStreamReader } = this.mcap;
    const reader = new McapStreamReader({ decompressHandlers: { zstd: unpack } });
    let isFirst = true;
    for (const piece of this.pieces()) {
      if (isFirst && !hasMcapPrefix(new DataView(piece.buffer, 0, piece.length)))
        throw new InputError(this.file, 'this is not a record, which is an MCAP file');
      isFirst = false;
      if (reader.done()) return;
      reader.append(piece);
      for (;;) {
        let record: Mcap.TypedMcapRecord | undefined;
        try {
          record = reader.nextRecord();
        } catch {
          this.ending = 'damaged';
          return;
        }
        if (!record) break;
        yield record;
      }
    }
    if (isFirst) throw new InputError(this.file, 'the file is empty');
  }

  private *pieces(): Generator<Uint8Array> {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.file, 'r');
      const piece = new Uint8Array(PIECE_BYTES);
      for (let count; (count = readSync(descriptor, piece)) > 0;) yield piece.subarray(0, count);
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw new InputError(this.file, CAUSES[code] ?? message);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
