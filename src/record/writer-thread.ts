// The thread that packs a record and writes it, so that a slow disk never holds up a route.
import { compress, isLoaded } from '@foxglove/wasm-zstd';
import type * as Mcap from '@mcap/core' with { 'resolution-mode': 'import' };
import { closeSync, fdatasyncSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parentPort } from 'node:worker_threads';
import type { TerrainSource } from '../formats/terrain';
import { LIBRARY, MOST_TERRAIN_BYTES, RECORD_VERSION, type Sizes } from './format';
import { type Topic, TOPICS } from './format';

export interface Line {
  topic: Topic;
  unixTime: number;
  text: string;
}

export type Order =
  /** `isWritten` is set once the file is complete. */
  | { type: 'open'; file: string; sizes: Sizes; isWritten: Int32Array }
  | { type: 'attach'; terrain: TerrainSource }
  | { type: 'write'; lines: Line[] }
  | { type: 'end' };

export type Reply = { taken: number } | { warning: string };

const SYNC_MS = 900;
/** What the index at the end of the file takes for each chunk, at most. */
const INDEX_BYTES = 140;
const ANY_OBJECT = Buffer.from('{"type":"object"}');

function reply(message: Reply): void {
  parentPort!.postMessage(message);
}

class RecordFile {
  private readonly descriptor: number;
  private readonly writer: Mcap.McapWriter;
  private readonly channels = new Map<Topic, number>();
  private topics = TOPICS;
  private bytes = 0;
  private endsChunk = false;
  private syncedAt = -Infinity;

  constructor(
    private readonly opened: Extract<Order, { type: 'open' }>,
    { McapWriter }: typeof Mcap,
  ) {
    this.descriptor = openSync(opened.file, 'a');
    this.writer = new McapWriter({
      writable: { position: () => BigInt(this.bytes), write: (data) => this.put(data) },
      // The library has no call that ends a chunk, but it compares with this after each message.
      chunkSize: { valueOf: () => (this.endsChunk ? 0 : Infinity) } as number,
      compressChunk: (data) => ({ compression: 'zstd', compressedData: compress(data) }),
    });
  }

  async start(): Promise<void> {
    const { writer } = this;
    await isLoaded;
    await writer.start({ profile: '', library: `${LIBRARY}${RECORD_VERSION}` });
    for (const topic of TOPICS) {
      const schema = { name: `sortie.${topic}`, encoding: 'jsonschema', data: ANY_OBJECT };
      const channel = { topic, messageEncoding: 'json', metadata: new Map<string, string>() };
      const schemaId = await writer.registerSchema(schema);
      this.channels.set(topic, await writer.registerChannel({ ...channel, schemaId }));
    }
  }

  /** A file that has gone is left out, and a replay then says what it lacks. */
  async attach({ files, editions }: TerrainSource): Promise<void> {
    if (editions.reduce((sum, { bytes }) => sum + bytes, 0) > MOST_TERRAIN_BYTES) return;
    for (const [index, file] of files.entries()) {
      let data: Uint8Array;
      try {
        data = compress(readFileSync(file));
      } catch {
        continue;
      }
      const [name, mediaType] = [`terrain/${index}/${basename(file)}.zst`, 'application/zstd'];
      await this.writer.addAttachment({ name, mediaType, data, logTime: 0n, createTime: 0n });
    }
  }

  /** One batch is one chunk, and a reader takes a chunk whole or not at all. */
  async write(batch: Line[]): Promise<void> {
    const length = batch.reduce((sum, { text }) => sum + text.length, 0);
    const lines = this.withinSize(batch, length);
    for (const [at, { topic, unixTime, text }] of lines.entries()) {
      const logTime = 1000n * BigInt(Math.max(0, Math.round(1e6 * unixTime)));
      const message = { logTime, publishTime: logTime, sequence: 0, data: Buffer.from(text) };
      this.endsChunk = at === lines.length - 1;
      await this.writer.addMessage({ ...message, channelId: this.channels.get(topic)! });
    }
    if (performance.now() - this.syncedAt > SYNC_MS) {
      fdatasyncSync(this.descriptor);
      this.syncedAt = performance.now();
    }
    reply({ taken: length });
  }

  async end(): Promise<void> {
    await this.writer.end();
    closeSync(this.descriptor);
    Atomics.store(this.opened.isWritten, 0, 1);
    Atomics.notify(this.opened.isWritten, 0);
    parentPort!.close();
  }

  /** Those lines that the record has room for, even if they do not pack at all. */
  private withinSize(lines: Line[], length: number): Line[] {
    const { replayable, last } = this.opened.sizes;
    const size = this.bytes + length + INDEX_BYTES * this.writer.statistics!.chunkCount;
    const wasWhole = this.topics === TOPICS;
    if (size > last && this.topics.length > 0) {
      this.topics = [];
      reply({ warning: 'has reached its greatest size, and ends here' });
    } else if (size > replayable && wasWhole) {
      this.topics = ['route', 'log'];
      reply({ warning: 'is nearly full: from here on it keeps only the routes and the log' });
    }
    const kept = lines.filter(({ topic }) => this.topics.includes(topic));
    const isNowFull = wasWhole && this.topics !== TOPICS;
    return isNowFull ? [{ ...lines[0], topic: 'full', text: '{}' }, ...kept] : kept;
  }

  private put(data: Uint8Array): Promise<void> {
    writeFileSync(this.descriptor, data);
    this.bytes += data.length;
    return Promise.resolve();
  }
}

let file: RecordFile;

async function obey(order: Order): Promise<void> {
  if (order.type === 'open')
    return (file = new RecordFile(order, await import('@mcap/core'))).start();
  if (order.type === 'attach') return file.attach(order.terrain);
  return order.type === 'write' ? file.write(order.lines) : file.end();
}

// A failure is left unhandled, which ends this thread and tells the recorder why.
let done = Promise.resolve();
parentPort!.on('message', (order: Order) => void (done = done.then(() => obey(order))));
