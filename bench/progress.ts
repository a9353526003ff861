const SECONDS_BETWEEN_LOG_LINES = 15;

/** Works through `items` one at a time, and shows how far it is on standard error. */
export async function eachWithProgress<Item extends { name: string }, Result>(
  label: string,
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const { stderr } = process;
  const started = performance.now();
  const results: Result[] = [];
  let nextLogLine = 0;
  for (const [done, item] of items.entries()) {
    const elapsed = (performance.now() - started) / 1000;
    const left = done > 0 ? `, ${Math.round((elapsed / done) * (items.length - done))} s left` : '';
    const line = `${label}: ${done + 1}/${items.length} ${item.name}${left}`;
    if (stderr.isTTY) stderr.write(`\r\x1b[K${line.slice(0, stderr.columns - 1)}`);
    else if (elapsed >= nextLogLine) {
      stderr.write(`${line}\n`);
      nextLogLine = elapsed + SECONDS_BETWEEN_LOG_LINES;
    }
    try {
      results.push(await work(item));
    } catch (cause) {
      throw new Error(`${label}, ${item.name}: ${(cause as Error).message}`, { cause });
    } finally {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    }
  }
  return results;
}
