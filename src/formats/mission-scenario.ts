import { z } from 'zod';
import { windFrom } from '../energy/airframe';
import type { Target } from '../mission/model';
import type { Scenario } from '../mission/scenario';
import { amount, section, share, targets, type TargetsEntry, wind } from './schema-parts';
import type { KeyPath, YamlFile } from './yaml-file';

const WIND_CHANGE_S = 60;
const SWAP_S = 60;
const HOLD_S = 30;
const RESTART_S = 5;

const drainShare = z.number().gt(-1).max(10);
const drainRange = z.array(drainShare).refine((ends) => ends.length === 2 && ends[0] <= ends[1], {
  error: 'a range must be [lowest, highest]',
});
const drain = z.union([drainShare, drainRange]);
const vehicle = z.string();
const optional = amount.optional();
const pack = section({
  percentage: z.enum(['counted', 'voltage']),
  health: z.number().min(0.1).max(2),
  sag: share,
  reports_current: z.boolean(),
}).partial();

const speed = z.number().min(0.1).max(100);
const limits = section({
  speed,
  climb_speed: speed,
  descent_speed: speed,
  waypoint_radius: amount.max(100),
}).partial();

/** The `simulation` section of a mission file. */
export const scenarioSchema = section({
  seed: z.int().min(0),
  late_targets: z.array(section({ at: amount, targets })),
  wind_changes: z.array(section({ at: amount, over: optional, ...wind })),
  report_wind: z.boolean(),
  extra_drain: z.union([drainShare, drainRange, z.record(vehicle, drain)]),
  noise: section({ battery: share, position: amount, altitude: amount, wind: amount }).partial(),
  lost_links: z.array(section({ vehicle, at: amount, for: optional })),
  failsafe_delay: amount,
  battery_swaps: z.array(
    section({ vehicle, at: optional, takes: optional, battery: share.optional(), carry: optional }),
  ),
  report_visits: z.boolean(),
  gusts: amount.max(50),
  altitude_drift: amount,
  bad_fixes: share,
  packs: z.record(vehicle, pack),
  limits: z.record(vehicle, limits),
  takeovers: z.array(
    section({ vehicle, at: amount, action: z.enum(['hold', 'return', 'land']), for: optional }),
  ),
  reboots: z.array(section({ vehicle, at: amount })),
  restarts: z.array(section({ at: amount, for: optional })),
  upload_failures: share,
  link_delay: z.number().min(0.001).max(2),
  launch_delay: z.record(vehicle, z.union([amount, z.literal('never')])),
  report_state: z.boolean(),
}).partial();

type ScenarioEntry = z.infer<typeof scenarioSchema>;

/** What the section needs from the rest of its file. */
export interface ScenarioContext {
  names: string[];
  readTargets: (path: KeyPath, entry: TargetsEntry, idPrefix: string) => Target[];
}

export function scenarioFrom(
  source: YamlFile,
  entry: ScenarioEntry,
  { names, readTargets }: ScenarioContext,
): Scenario {
  const known = (name: string, ...path: KeyPath): string => {
    if (names.includes(name)) return name;
    const cause = `no vehicle is called "${name}"; the vehicles are ${names.join(', ')}`;
    throw source.error(['simulation', ...path], cause);
  };
  const byVehicle = <Given, Value>(
    key: string,
    given: Record<string, Given> | undefined,
    read: (one: Given) => Value,
  ): Record<string, Value> | undefined =>
    given &&
    Object.fromEntries(
      Object.entries(given).map(([name, one]) => [known(name, key, name), read(one)]),
    );
  const { extra_drain: extra = {} } = entry;
  const forAll = typeof extra === 'number' || Array.isArray(extra);
  const drains = forAll ? names.map((name) => [name, extra] as const) : Object.entries(extra);
  return {
    seed: entry.seed,
    lateTargets: entry.late_targets?.map(({ at, targets }, index) => {
      const path = ['simulation', 'late_targets', index, 'targets'];
      return { at, targets: readTargets(path, targets, `late${index + 1}-`) };
    }),
    windChanges: entry.wind_changes?.map(({ at, over = WIND_CHANGE_S, from, speed }) => ({
      at,
      over,
      wind: windFrom(from, speed),
    })),
    reportWind: entry.report_wind,
    extraDrain: Object.fromEntries(
      drains.map(([name, given]) => [
        known(name, 'extra_drain', name),
        typeof given === 'number' ? given : [given[0], given[1]],
      ]),
    ),
    noise: entry.noise,
    lostLinks: entry.lost_links?.map((link, index) => ({
      vehicle: known(link.vehicle, 'lost_links', index, 'vehicle'),
      at: link.at,
      seconds: link.for ?? Infinity,
    })),
    failsafeDelay: entry.failsafe_delay,
    batterySwaps: entry.battery_swaps?.map((swap, index) => ({
      vehicle: known(swap.vehicle, 'battery_swaps', index, 'vehicle'),
      at: swap.at ?? 0,
      takes: swap.takes ?? SWAP_S,
      battery: swap.battery ?? 1,
      ...(swap.carry !== undefined && { carry: swap.carry }),
    })),
    reportVisits: entry.report_visits,
    gusts: entry.gusts,
    altitudeDrift: entry.altitude_drift,
    badFixes: entry.bad_fixes,
    packs: byVehicle('packs', entry.packs, ({ reports_current, ...traits }) => ({
      ...traits,
      reportsCurrent: reports_current,
    })),
    limits: byVehicle('limits', entry.limits, (one) => ({
      speed: one.speed,
      climbSpeed: one.climb_speed,
      descentSpeed: one.descent_speed,
      waypointRadius: one.waypoint_radius,
    })),
    takeovers: entry.takeovers?.map(({ vehicle, at, action, for: seconds = HOLD_S }, index) => ({
      vehicle: known(vehicle, 'takeovers', index, 'vehicle'),
      at,
      action,
      seconds,
    })),
    reboots: entry.reboots?.map(({ vehicle, at }, index) => ({
      vehicle: known(vehicle, 'reboots', index, 'vehicle'),
      at,
    })),
    restarts: entry.restarts?.map(({ at, for: seconds = RESTART_S }) => ({ at, seconds })),
    uploadFailures: entry.upload_failures,
    linkDelay: entry.link_delay,
    launchDelay: byVehicle('launch_delay', entry.launch_delay, (delay) =>
      delay === 'never' ? Infinity : delay,
    ),
    reportState: entry.report_state,
  };
}
