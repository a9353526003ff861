const LINES = 50;
const PERIOD_MS = 5000;

/** A log that a flood of bad input cannot fill or hold up. It says how much it has left out. */
export function rationed(
  log: (line: string) => void,
  periodMs = PERIOD_MS,
): (line: string) => void {
  let count = 0;
  function endPeriod(): void {
    if (count > LINES) log(`${count - LINES} more warnings are not shown`);
    count = 0;
  }
  return (line) => {
    if (count === 0) setTimeout(endPeriod, periodMs).unref();
    if (++count <= LINES) log(line);
  };
}
