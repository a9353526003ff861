import type { Target } from '../mission/model';
import type { Noise, Scenario } from '../mission/scenario';
import { fromStart } from '../mission/times';

/** A scenario with nothing left out, and its late targets and swaps in order. */
export type Script = Required<Scenario> & { noise: Noise };

export const DEFAULT_SEED = 1;
/** A simulation does not wait for a window that opens later than this. */
const LATEST_OPENING_S = 24 * 3600;

function inOrder<Cue extends { at: number }>(cues: Cue[] = []): Cue[] {
  return cues.toSorted((a, b) => a.at - b.at);
}

export function scriptOf(scenario: Scenario): Script {
  const { battery = 0.003, position = 0.7, altitude = 1, wind = 0.3 } = scenario.noise ?? {};
  return {
    seed: scenario.seed ?? DEFAULT_SEED,
    lateTargets: inOrder(scenario.lateTargets),
    windChanges: scenario.windChanges ?? [],
    reportWind: scenario.reportWind ?? true,
    extraDrain: scenario.extraDrain ?? {},
    noise: { battery, position, altitude, wind },
    lostLinks: scenario.lostLinks ?? [],
    failsafeDelay: scenario.failsafeDelay ?? 10,
    batterySwaps: inOrder(scenario.batterySwaps),
    reportVisits: scenario.reportVisits ?? false,
    gusts: scenario.gusts ?? 0,
    altitudeDrift: scenario.altitudeDrift ?? 0,
    badFixes: scenario.badFixes ?? 0,
    packs: scenario.packs ?? {},
    takeovers: inOrder(scenario.takeovers),
    reboots: inOrder(scenario.reboots),
    restarts: inOrder(scenario.restarts),
    uploadFailures: scenario.uploadFailures ?? 0,
    linkDelay: scenario.linkDelay ?? 0.1,
    limits: scenario.limits ?? {},
    launchDelay: scenario.launchDelay ?? {},
    reportState: scenario.reportState ?? true,
  };
}

/** A vehicle may be called `constructor`. */
export function entryFor<Value>(byVehicle: Record<string, Value>, name: string): Value | undefined {
  return Object.hasOwn(byVehicle, name) ? byVehicle[name] : undefined;
}

/** The last moment at which the script, or a window, may give a fleet on the ground something to do. */
export function lastCue(script: Script, targets: Target[], startTime: number): number {
  const { lateTargets, windChanges, lostLinks, batterySwaps, restarts } = script;
  const openings = [...targets, ...lateTargets.flatMap((cue) => cue.targets)].map(({ notBefore }) =>
    Math.min(fromStart(notBefore, startTime) ?? 0, LATEST_OPENING_S),
  );
  return [
    ...openings,
    ...[...lateTargets, ...batterySwaps].map(({ at }) => at),
    ...windChanges.map(({ at, over }) => at + over),
    ...[...lostLinks, ...restarts].map(({ at, seconds }) => at + seconds).filter(Number.isFinite),
  ].reduce((last, time) => Math.max(last, time), 0);
}
