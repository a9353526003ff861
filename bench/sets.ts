import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseInstance } from './checker/parse';
import type { Instance } from './checker/instance';

/** A row of a folder's table of listed values. */
export interface Entry {
  /** Its path within the benchmark folder. */
  name: string;
  file: string;
  nodes: number;
  /** Where the file does not say. */
  vehicles?: number;
  listed: number;
  source: string;
}

export interface InstanceSet {
  title: string;
  subfolder: string;
  includes?: (entry: Entry) => boolean;
}

export interface TimedSet extends InstanceSet {
  /** Seconds, shortest first. */
  limits: number[];
  hasWindows?: boolean;
}

/** The sets on which reward is measured, by their names for `--sets`. */
export const REWARD_SETS: Record<string, TimedSet> = {
  'oplib-small': {
    title: 'OPLib up to 400 nodes',
    subfolder: 'oplib',
    includes: ({ nodes }) => nodes <= 400,
    limits: [0.1, 1],
  },
  'oplib-large': {
    title: 'OPLib 401 to 2,400 nodes',
    subfolder: 'oplib',
    includes: ({ nodes }) => nodes > 400 && nodes <= 2400,
    limits: [1, 10],
  },
  'oplib-huge': {
    title: 'OPLib above 2,400 nodes',
    subfolder: 'oplib',
    includes: ({ nodes }) => nodes > 2400,
    limits: [1],
  },
  chao: {
    title: 'Chao, hard',
    subfolder: 'chao-top',
    includes: ({ source }) => source.startsWith('haoyang'),
    limits: [0.1, 1],
  },
  dang: { title: 'Dang', subfolder: 'dang-top', limits: [0.1, 1] },
  toptw: { title: 'Time windows', subfolder: 'toptw', limits: [0.1, 1], hasWindows: true },
};

/** In the table's order, without the rows that list no value. */
export function entriesOf(folder: string, { subfolder, includes }: InstanceSet): Entry[] {
  const table = join(folder, subfolder, subfolder === 'tsplib' ? 'optimal.csv' : 'best-known.csv');
  return parse<Record<string, string>>(readFileSync(table), { columns: true })
    .map((row) => ({
      name: `${subfolder}/${row.file}${subfolder === 'toptw' ? `.${row.vehicles}` : ''}`,
      vehicles: subfolder === 'toptw' ? Number(row.vehicles) : undefined,
      file: join(folder, subfolder, row.file),
      nodes: Number(row.nodes),
      listed: Number.parseFloat(row.best_known ?? row.optimal),
      source: row.source,
    }))
    .filter((entry) => !Number.isNaN(entry.listed) && (includes?.(entry) ?? true));
}

export function instanceOf(entry: Entry): Instance {
  return parseInstance(readFileSync(entry.file, 'utf8'), entry.vehicles);
}
