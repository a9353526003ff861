/** Lines rows up in columns under the first. A column of numbers is set to the right. */
export function table(rows: (string | number)[][]): string {
  const cells = rows.map((row) => row.map(String));
  const columns = cells[0].map((_, index) => ({
    width: Math.max(...cells.map((row) => row[index].length)),
    numeric: cells.slice(1).every((row) => /^-?[\d.:]*%?$/.test(row[index])),
  }));
  const pad = (cell: string, index: number): string => {
    const { width, numeric } = columns[index];
    return numeric ? cell.padStart(width) : cell.padEnd(width);
  };
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(0)}%`;
}

/** Without the noise that sums leave in the last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}
