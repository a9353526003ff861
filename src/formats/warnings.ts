import type { Warn } from './source';

const MOST_WARNINGS = 10;

/** Runs `read`, and passes on its first warnings and a count of the others. */
export function withFewWarnings<Result>(
  file: string,
  warn: Warn,
  read: (warn: Warn) => Result,
): Result {
  let count = 0;
  const result = read((message) => {
    if (++count <= MOST_WARNINGS) warn(message);
  });
  if (count > MOST_WARNINGS) warn(`${file}: and ${count - MOST_WARNINGS} more warnings`);
  return result;
}
