import type { Noise, Scenario } from '../mission/scenario';

/** A scenario with nothing left out, and its late targets and swaps in order. */
export type Script = Required<Scenario> & { noise: Noise };

export const DEFAULT_SEED = 1;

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
  };
}

/** The last moment at which the script may give a fleet on the ground something to do. */
export function lastCue({ lateTargets, windChanges, lostLinks, batterySwaps }: Script): number {
  return [
    ...[...lateTargets, ...batterySwaps].map(({ at }) => at),
    ...windChanges.map(({ at, over }) => at + over),
    ...lostLinks.map(({ at, seconds }) => at + seconds).filter(Number.isFinite),
  ].reduce((last, time) => Math.max(last, time), 0);
}
