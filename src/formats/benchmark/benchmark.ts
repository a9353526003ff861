import type { Metric } from '../../planner/metric';
import type { Problem } from '../../planner/problem';

/** Nodes are numbered from 0 in file order. Starts and ends keep their scores in `rewards`. */
export type Benchmark =
  { kind: 'orienteering'; problem: Problem } | { kind: 'tour'; metric: Metric };
