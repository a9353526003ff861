import type { Solver } from '../solver';
import { inWorker } from '../worker';

/** Plans for one vehicle and bounds what any plan can collect, off the main thread. */
export const solveExactly: Solver = inWorker('exact');
