import type { Solver } from '../solver';
import { inWorker } from '../worker';

/** Partitions the targets and runs the five steps for each vehicle, off the main thread. */
export const solveWithTree: Solver = inWorker('tree');
