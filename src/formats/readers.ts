// The readers of targets and zones are many files, so each is loaded when a mission first names one.
import { createRequire } from 'node:module';
import type * as Targets from './targets';
import type * as Zones from './zones';

const load = createRequire(__filename);

export const readTargets: typeof Targets.readTargets = (file, options) =>
  (load('./targets') as typeof Targets).readTargets(file, options);

export const readZones: typeof Zones.readZones = (file, options) =>
  (load('./zones') as typeof Zones).readZones(file, options);
