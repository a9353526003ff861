// SQLite takes a damaged write-ahead log for one that a crash cut short, and drops the rest without
// a word. The two can be told apart: a torn write spoils only the last commit.

const [HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
/** Its last bit says whether the checksums are big-endian. */
const MAGIC = 0x377f0682;

/** Whether SQLite would read every commit in this log, except perhaps the last. */
export function isLogIntact(log: Buffer): boolean {
  if (log.length < HEADER_BYTES) return true;
  const magic = log.readUInt32BE(0);
  if ((magic & ~1) !== MAGIC) return false;
  const word = (at: number): number => (magic & 1 ? log.readUInt32BE(at) : log.readUInt32LE(at));
  const sumAt = (at: number): number[] => [log.readUInt32BE(at), log.readUInt32BE(at + 4)];
  const matches = (at: number, sum: number[]): boolean => sumAt(at).every((n, i) => n === sum[i]);
  const endsCommit = (at: number): boolean => log.readUInt32BE(at + 4) > 0;

  function addUp([first, second]: number[], from: number, bytes: number): number[] {
    for (let at = from; at < from + bytes; at += 8) {
      first = (first + word(at) + second) >>> 0;
      second = (second + word(at + 4) + first) >>> 0;
    }
    return [first, second];
  }

  if (!matches(24, addUp([0, 0], 0, 24))) return false;
  const [pageBytes, salt] = [log.readUInt32BE(8), log.readBigUInt64BE(16)];
  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  let [previous, broken, commitsLost] = [sumAt(24), false, 0];
  for (let at = HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    const sum = addUp(addUp(previous, at, 8), at + FRAME_HEADER_BYTES, pageBytes);
    // Frames with another salt are left over from before the log started again.
    const current = log.readBigUInt64BE(at + 8) === salt;
    const whole = current && matches(at + 16, sum);
    // A commit's blocks reach the disk in any order, so its last frame may outlive an earlier one.
    if (commitsLost > 0 && whole && endsCommit(at)) return false;
    broken ||= !whole;
    if (broken && current && endsCommit(at)) commitsLost++;
    previous = sumAt(at + 16);
  }
  return true;
}
