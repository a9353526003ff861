import type { Warn } from './source';

const MOST_OF_A_KIND = 10;

/** `kind` completes "and 20 more warnings about ...". A warning without one is never held back. */
export type WarnOf = (message: string, kind?: string) => void;

/** Runs `read`, and passes on its first warnings of each kind and a count of the others. */
export function withFewWarnings<Result>(
  file: string,
  warn: Warn,
  read: (warn: WarnOf) => Result,
): Result {
  const counts = new Map<string, number>();
  let last: string | undefined;
  const result = read((message, kind) => {
    // The parts of one feature come in a row, and say the same.
    if (message === last) return;
    last = message;
    if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (!kind || counts.get(kind)! <= MOST_OF_A_KIND) warn(message);
  });
  for (const [kind, count] of counts) {
    const more = count - MOST_OF_A_KIND;
    if (more > 0) warn(`${file}: and ${more} more warning${more > 1 ? 's' : ''} about ${kind}`);
  }
  return result;
}
