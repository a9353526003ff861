// SQLite takes a damaged write-ahead log for one that a crash cut short, and drops the rest without
// a word. The two can be told apart: an interrupted write spoils only the last commit.

const [HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
/** Its last bit says whether the checksums are big-endian. */
const MAGIC = 0x377f0682;

/** One page, as a commit wrote it. */
interface Frame {
  /** From 1. */
  page: number;
  bytes: Buffer;
  /** The offset in the log of what follows it. */
  end: number;
  /** Whether its header is of this log, and not garbage or left over from an earlier one. */
  current: boolean;
  whole: boolean;
  endsCommit: boolean;
}

export interface LogCheck {
  /** How far SQLite reads the log: to the end of the last commit before any fault. Else 0. */
  soundBytes: number;
  /** Whether it drops more than the last commit. */
  torn: boolean;
  /** What is whole of the last commit that it drops. */
  lastDropped: Pick<Frame, 'page' | 'bytes'>[];
}

/** Nothing if the log's own header is bad. */
function framesOf(log: Buffer): Frame[] | undefined {
  const magic = log.readUInt32BE(0);
  if ((magic & ~1) !== MAGIC) return undefined;
  const word = (at: number): number => (magic & 1 ? log.readUInt32BE(at) : log.readUInt32LE(at));
  const sumAt = (at: number): number[] => [log.readUInt32BE(at), log.readUInt32BE(at + 4)];
  const matches = (at: number, sum: number[]): boolean => sumAt(at).every((n, i) => n === sum[i]);

  function addUp([first, second]: number[], from: number, bytes: number): number[] {
    for (let at = from; at < from + bytes; at += 8) {
      first = (first + word(at) + second) >>> 0;
      second = (second + word(at + 4) + first) >>> 0;
    }
    return [first, second];
  }

  if (!matches(24, addUp([0, 0], 0, 24))) return undefined;
  const [pageBytes, salt] = [log.readUInt32BE(8), log.readBigUInt64BE(16)];
  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  const frames: Frame[] = [];
  let previous = sumAt(24);
  for (let at = HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    const sum = addUp(addUp(previous, at, 8), at + FRAME_HEADER_BYTES, pageBytes);
    const [page, end] = [log.readUInt32BE(at), at + frameBytes];
    const current = page > 0 && log.readBigUInt64BE(at + 8) === salt;
    frames.push({
      page,
      bytes: log.subarray(end - pageBytes, end),
      end,
      current,
      whole: current && matches(at + 16, sum),
      endsCommit: current && log.readUInt32BE(at + 4) > 0,
    });
    previous = sumAt(at + 16);
  }
  return frames;
}

/**
 * The commits that were written to their end. A tear may have taken the mark that ends one, but a
 * commit writes its pages in rising order, so a number that does not rise begins the next.
 */
function commitsAmong(frames: Frame[]): Frame[][] {
  const commits: Frame[][] = [];
  let [before, finished]: [Frame | undefined, number] = [undefined, 0];
  for (const frame of frames.filter(({ current }) => current)) {
    if (!before || before.endsCommit || frame.page <= before.page) commits.push([]);
    commits[commits.length - 1].push(frame);
    if (frame.endsCommit) finished = commits.length;
    before = frame;
  }
  return commits.slice(0, finished);
}

export function checkLog(log: Buffer): LogCheck {
  const frames = log.length < HEADER_BYTES ? [] : framesOf(log);
  if (!frames) return { soundBytes: 0, torn: true, lastDropped: [] };
  let sound = 0;
  for (let index = 0; frames.at(index)?.whole; index++) {
    if (frames[index].endsCommit) sound = index + 1;
  }
  // A commit's blocks reach the disk in any order, so its last frame may outlive an earlier one.
  const dropped = commitsAmong(frames.slice(sound));
  return {
    soundBytes: sound > 0 ? frames[sound - 1].end : 0,
    torn: dropped.length > 1,
    lastDropped: dropped.at(-1)?.filter(({ whole }) => whole) ?? [],
  };
}

/** Whether a checkpoint had already copied what the log drops into the database itself. */
export function isFoldedInto(database: Buffer, { lastDropped }: LogCheck): boolean {
  const isThere = ({ page, bytes }: LogCheck['lastDropped'][number]): boolean =>
    bytes.equals(database.subarray((page - 1) * bytes.length, page * bytes.length));
  return lastDropped.length > 0 && lastDropped.every(isThere);
}
