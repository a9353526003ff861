import type { Progress } from '../planner/solve';

const QUIET_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** Shows how far `work` is on one line of a terminal, if it takes a while, and nowhere else. */
export async function whileShowing<Result>(
  state: (seconds: number) => { share: number; words: string },
  work: () => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  const started = performance.now();
  const timer = setInterval(() => {
    const elapsed = performance.now() - started;
    if (elapsed < QUIET_MS) return;
    const { share, words } = state(elapsed / 1000);
    const bar = '#'.repeat(Math.min(1, share) * BAR_WIDTH).padEnd(BAR_WIDTH, '.');
    process.stderr.write(`${CLEAR_LINE}[${bar}] ${words}`);
  }, REDRAW_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    process.stderr.write(CLEAR_LINE);
  }
}

/** For a solve: its time, and its best reward where that is known. */
export function withProgress<Result>(
  timeLimit: number,
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  let best = '';
  return whileShowing(
    (seconds) => ({ share: seconds / timeLimit, words: `${seconds.toFixed(1)} s${best}` }),
    () => work(({ reward }) => (best = reward ? `, reward ${Number(reward.toPrecision(8))}` : '')),
  );
}
