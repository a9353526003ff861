// What carries MAVLink's bytes: UDP, TCP or a serial port.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, isIPv6 } from 'node:net';
import type { Duplex } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import type { Address } from '../formats/mavlink/address';

const REOPEN_MS = 500;
/** A radio that loses power closes no connection, so one that stays silent for this long is dead. */
const SILENT_MS = 6000;
/** Beyond this many unsent bytes, what is sent would be stale when it arrived. */
const MOST_QUEUED_BYTES = 4096;

const CAUSES: Record<string, string | undefined> = {
  EADDRINUSE: 'another program listens there; put a router such as mavlink-router between you',
  EADDRNOTAVAIL: 'that is not an address of this machine; to send there, use udpout://',
  EACCES: 'there is no permission to use it',
  ECONNREFUSED: 'nothing takes connections there',
  ENOTFOUND: 'that name is not known',
};

/** The sender of a datagram. */
export interface Remote {
  address: string;
  port: number;
}

export interface Transport {
  /** Why nothing can come just now, if that is known. */
  readonly fault?: string;
  /** Only one that listens needs `to`. What cannot be sent is dropped, as a radio would drop it. */
  send(bytes: Buffer, to?: Remote): void;
  close(): void;
}

/** `isWhole` says that no frame goes on into the next bytes. */
export type Receive = (bytes: Buffer, isWhole: boolean, from?: Remote) => void;

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message.replace(/^Error: /, '');
}

async function openUdp(
  { scheme, host, port }: Extract<Address, { host: string }>,
  receive: Receive,
): Promise<Transport> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  const listens = scheme === 'udp';
  if (listens) socket.bind(port, host);
  else socket.connect(port, host);
  await once(socket, listens ? 'listening' : 'connect').catch((error: unknown) => {
    socket.close();
    throw error;
  });
  // A port that nobody has opened yet answers with errors, and silence says the same.
  socket.on('error', () => undefined);
  socket.on('message', (bytes, from) => receive(bytes, true, from));
  return {
    send: (bytes, to) =>
      listens ? to && socket.send(bytes, to.port, to.address) : socket.send(bytes),
    close: () => socket.close(),
  };
}

/** A connection or a port, which is opened again whenever it ends. */
class Reopening implements Transport {
  fault?: string;
  private stream?: Duplex;
  private readonly closed = new AbortController();

  constructor(
    private readonly open: () => Duplex,
    private readonly end: (stream: Duplex) => void,
    private readonly receive: Receive,
  ) {
    void this.run();
  }

  send(bytes: Buffer): void {
    const { stream } = this;
    if (stream?.writable && stream.writableLength < MOST_QUEUED_BYTES) stream.write(bytes);
  }

  close(): void {
    this.closed.abort();
  }

  private async run(): Promise<void> {
    const { signal } = this.closed;
    while (!signal.aborted) {
      const stream = (this.stream = this.open());
      const silence = setTimeout(() => stream.emit('close'), SILENT_MS);
      stream.on('error', (error) => (this.fault = causeOf(error)));
      stream.on('data', (bytes: Buffer) => {
        this.fault = undefined;
        silence.refresh();
        this.receive(bytes, false);
      });
      await once(stream, 'close', { signal }).catch(() => undefined);
      clearTimeout(silence);
      this.stream = undefined;
      this.end(stream.removeAllListeners('data'));
      await delay(REOPEN_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}

async function openSerial(path: string, baudRate: number, receive: Receive): Promise<Transport> {
  const { SerialPort } = await import('serialport').catch(() => {
    throw new Error('the optional npm package serialport is not installed');
  });
  const end = (stream: Duplex): void => {
    const port = stream as InstanceType<typeof SerialPort>;
    const close = (): void => port.close(() => undefined);
    if (port.opening) port.once('open', close);
    else close();
  };
  return new Reopening(() => new SerialPort({ path, baudRate }), end, receive);
}

/** Rejects for an address that cannot work. A peer that is not there yet is waited for. */
export async function openTransport(address: Address, receive: Receive): Promise<Transport> {
  if (address.scheme === 'serial') return openSerial(address.path, address.baud, receive);
  if (address.scheme !== 'tcp') return openUdp(address, receive);
  const open = (): Duplex => connect({ host: address.host, port: address.port, noDelay: true });
  return new Reopening(open, (stream) => stream.destroy(), receive);
}
