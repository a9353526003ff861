import type { Results } from './results';
import type { Entry, InstanceSet, TimedSet } from './sets';
import type { Trials } from './trials';

/** What a part is given. */
export interface Bench {
  /** The reward sets that were asked for. */
  sets: TimedSet[];
  /** A set's instances, thinned by `--sample`. */
  entries(set: InstanceSet): Entry[];
  /** Those thinned again by `--every`, for slow measurements. */
  fewEntries(set: InstanceSet): Entry[];
  /** Thins any other list by `--sample`. */
  sample<Item>(items: Item[]): Item[];
  trials: Trials;
  results: Results;
  iterations: number;
  mission?: string;
  /** The folder with the White Mountains. */
  terrain?: string;
}

export interface Report {
  /** Paragraphs and tables. */
  markdown: string[];
  /** Measurements that are not trials, for results.json. */
  raw?: unknown;
}

/** One section of the report. To add one, write a file in parts/ and list it in parts/index.ts. */
export interface Part {
  title: string;
  /** Returns nothing if the options leave it nothing to do. */
  run(bench: Bench): Promise<Report | undefined>;
}
