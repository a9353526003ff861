// How measurements are summed up and written.

import type { Trial } from './trials';

export type Cell = string | number;

export function mean<Item>(items: Item[], value: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0) / items.length;
}

export function percent(value: number): string {
  return `${value.toFixed(value < 1 ? 3 : 2)}%`;
}

export function seconds(value: number): string {
  return `${value.toFixed(value < 1 ? 3 : 2)} s`;
}

export const meanShortfall = (trials: Trial[]): number => mean(trials, (one) => one.shortfall);
export const meanSeconds = (trials: Trial[]): number => mean(trials, (one) => one.seconds);

export const SHORTFALL_KEY =
  'Mean shortfall from the listed reward (instances, the worst, and how many beat the list).';

export function shortfallCell(trials: Trial[]): string {
  const worst = Math.max(...trials.map(({ shortfall }) => shortfall));
  const beaten = trials.filter(({ reward, listed }) => reward > listed).length;
  const unplanned = trials.filter(({ planned }) => !planned).length;
  const notes = [`n=${trials.length}`, `worst ${percent(worst)}`, `${beaten} beaten`];
  if (unplanned > 0) notes.push(`${unplanned} without a plan`);
  return `${percent(meanShortfall(trials))} (${notes.join(', ')})`;
}

export function markdownTable(header: string[], rows: Cell[][]): string {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  return cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
