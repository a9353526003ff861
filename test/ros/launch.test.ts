import { useWorld } from './harness';
import { itLaunches } from './launching';

describe('the planner executable', () => itLaunches(useWorld()));
