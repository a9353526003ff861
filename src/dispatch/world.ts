import type { Airspace } from '../geo/fence/airspace';
import { Clock } from '../mission/clock';
import type { Mission, PlannerSettings, Target } from '../mission/model';
import type { Alarm } from '../mission/status';
import { TargetLedger } from '../mission/target-ledger';
import { TargetRegistry } from '../mission/target-registry';
import { type Ground, groundOf } from '../routing/terrain/ground';
import { airspaceOf } from '../routing/zones/airspace-of';
import { WindEstimator } from '../vehicle/wind-estimator';
import type { Effect, Note, Start } from './messages';

/** What all members of the fleet share. */
export interface World {
  settings: PlannerSettings;
  clock: Clock;
  registry: TargetRegistry;
  ledger: TargetLedger;
  windEstimator: WindEstimator;
  airspace?: Airspace;
  ground?: Ground;
  emit: (effect: Effect) => void;
  /** Logs a line, which may be about some targets and a vehicle. */
  say: (level: Note['level'], message: string, about?: About, vehicle?: string) => void;
}

type About = readonly Pick<Target, 'id'>[];

/** The world at the mission's start, or as a restart finds it. */
export function worldOf(mission: Mission, start: Start, emit: World['emit']): World {
  const [{ planner: settings, targets }, { restored, unixTime }] = [mission, start];
  const clock = new Clock(mission, unixTime, restored?.clock);
  const { mergeRadius, windTimeout } = settings;
  const registry = new TargetRegistry(targets, mergeRadius, restored?.targets, clock.startTime);
  const say: World['say'] = (level, message, about = [], vehicle) => {
    const targets = about.length > 0 ? about.map(({ id }) => id) : undefined;
    emit({ type: 'note', level, message, vehicle: vehicle || undefined, targets });
  };
  const [ledger, airspace] = [new TargetLedger(registry), airspaceOf(mission)];
  const [windEstimator, ground] = [new WindEstimator(mission.wind, windTimeout), groundOf(mission)];
  return { settings, clock, registry, ledger, windEstimator, airspace, ground, emit, say };
}

/** One that is about no vehicle. */
export function fleetAlarm(code: Alarm['code'], level: Alarm['level'], message: string): Alarm {
  return { code, level, vehicle: '', message };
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
