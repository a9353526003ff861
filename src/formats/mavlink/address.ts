// Where a vehicle's MAVLink is, as a mission file writes it.

export type Address =
  | { scheme: 'udp' | 'udpout' | 'tcp'; host: string; port: number }
  | { scheme: 'serial'; path: string; baud: number };

export const ADDRESS_HINT =
  'must be udp://HOST:PORT to listen, udpout://HOST:PORT, tcp://HOST:PORT or serial://PATH:BAUD';

const NETWORK = /^(udp|udpout|tcp):\/\/(?:([\w.-]+)|\[([\da-f:]+)\]):(\d{1,5})$/i;
const SERIAL = /^serial:\/\/(.+):([1-9]\d{2,6})$/;

/** Nothing if the text is no address. */
export function addressFrom(text: string): Address | undefined {
  const serial = SERIAL.exec(text);
  if (serial) return { scheme: 'serial', path: serial[1], baud: Number(serial[2]) };
  const [, scheme, name, numbers, port] = NETWORK.exec(text) ?? ([] as (string | undefined)[]);
  if (!scheme || !(Number(port) >= 1 && Number(port) <= 65535)) return undefined;
  return { scheme: scheme.toLowerCase() as 'udp', host: (name ?? numbers)!, port: Number(port) };
}
