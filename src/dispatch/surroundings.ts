import type { Airspace } from '../geo/fence/airspace';
import type { PlannerSettings, Vehicle } from '../mission/model';
import type { TargetRegistry } from '../mission/target-registry';
import type { Ground } from '../routing/terrain/ground';
import type { WindEstimator } from '../vehicle/wind-estimator';
import type { Clock } from './clock';
import type { DispatcherListener } from './listener';
import type { MissionClock } from './mission-clock';
import type { TargetLedger } from './target-ledger';
import type { Traffic } from './traffic/traffic';

/** What all members of the fleet share. */
export interface Surroundings {
  registry: TargetRegistry;
  ledger: TargetLedger;
  clock: Clock;
  time: MissionClock;
  settings: PlannerSettings;
  windEstimator: WindEstimator;
  airspace?: Airspace;
  ground?: Ground;
  traffic: Traffic;
  log: DispatcherListener['log'];
  explainSilence?: (vehicle: Vehicle, topic: 'battery' | 'fix') => string;
  /** Where revisions count on from, for a vehicle with none stored. */
  revisionFloor: number;
}
