/** One step of CRC-16/MCRF4XX. */
function withByte(crc: number, byte: number): number {
  const low = (byte ^ crc) & 0xff;
  const mixed = (low ^ (low << 4)) & 0xff;
  return (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
}

/** Of a frame's bytes after its mark. `extra` is the byte that stands for its message's layout. */
export function checksumOf(bytes: Buffer, from: number, to: number, extra: number): number {
  let crc = 0xffff;
  for (let at = from; at < to; at++) crc = withByte(crc, bytes[at]);
  return withByte(crc, extra);
}
