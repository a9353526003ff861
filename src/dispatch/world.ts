import type { Airspace } from '../geo/fence/airspace';
import type { PlannerSettings, Target } from '../mission/model';
import type { TargetRegistry } from '../mission/target-registry';
import type { Ground } from '../routing/terrain/ground';
import type { WindEstimator } from '../vehicle/wind-estimator';
import type { Clock } from '../mission/clock';
import type { Effect } from './messages';
import type { TargetLedger } from '../mission/target-ledger';

/** What all members of the fleet share. */
export interface World {
  settings: PlannerSettings;
  clock: Clock;
  registry: TargetRegistry;
  ledger: TargetLedger;
  windEstimator: WindEstimator;
  airspace?: Airspace;
  ground?: Ground;
  emit(effect: Effect): void;
}

/** For the log, such as `"mast", "pond", "barn" and 4 more`. */
export function named(targets: readonly Pick<Target, 'id' | 'title'>[]): string {
  const names = targets.slice(0, 3).map(({ id, title }) => `"${title ?? id}"`);
  const more =
    targets.length > names.length ? `${targets.length - names.length} more` : names.pop();
  return names.length > 0 ? `${names.join(', ')} and ${more}` : (more ?? 'nothing');
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
