// Which battery monitors of a log measure what the vehicle draws.

import type { CapacitySetting, Pack, PackHistory } from '../../energy/calibration/flight-log';
import { sumOf } from '../../energy/calibration/statistics';
import type { Monitor, Recording } from './recording';

interface Candidate extends Monitor {
  /** Means over the log. */
  watts: number;
  volts: number;
  /** The value of ArduPilot's BATT_MONITOR. */
  type?: number;
}

/** Says why a monitor is left out, if it is. */
type Rule = (one: Candidate, others: Candidate[]) => string | false;

const TYPE = { motorControllers: 9, sum: 10, fuel: [11, 12, 18, 24, 27] };
const ARDUPILOT_DEFAULT_MAH = 3300;
const LEAST_STUCK_READINGS = 30;
/** The older messages of MAVLink each stand for one monitor. */
const INSTANCES = new Map([
  ['SYS_STATUS', 0],
  ['BATTERY2', 1],
]);

const totalOf = (monitors: Candidate[]): number => sumOf(monitors, ({ watts }) => watts);
const within = (share: number, a: number, b: number): boolean => Math.abs(a - b) <= share * b;

function isSum(one: Candidate, others: Candidate[]): boolean {
  if (one.type !== undefined) return one.type === TYPE.sum && totalOf(others) > 0.9 * one.watts;
  const alike = others.filter(({ volts }) => within(0.1, volts, one.volts));
  return alike.length > 1 && within(0.02, totalOf(alike), one.watts);
}

/** In order: a monitor that one rule leaves out is not among the others for the next. */
const RULES: Rule[] = [
  ({ type }) => TYPE.fuel.includes(type ?? NaN) && 'it measures fuel',
  ({ separate }) => Boolean(separate) && 'the log says that it does not feed the motors',
  (one, others) =>
    others.some(({ watts }) => one.watts < 0.01 * watts) &&
    'it shows no current; if it feeds the motors, every power is too low',
  (one, others) =>
    others.some(({ watts, volts }) => one.watts < 0.2 * watts && !within(0.15, one.volts, volts)) &&
    `at ${one.volts.toFixed(1)} V and ${one.watts.toFixed(1)} W it is taken for a payload's own`,
  (one, others) => isSum(one, others) && 'it is the sum of the others',
  (_, others) => others.some(({ type }) => type === TYPE.sum) && 'another monitor includes it',
  (one, others) =>
    one.type === TYPE.motorControllers &&
    totalOf(others) > 0.8 * one.watts &&
    'the motor controllers measure the same current as the other monitors',
];

/** The names that ArduPilot and PX4 give to a parameter of this monitor. */
function parameterNames({ name }: Monitor, key: string): string[] {
  const number = (INSTANCES.get(name) ?? Number(name)) + 1;
  const prefixes = number === 1 ? ['BATT', 'BAT1', 'BAT'] : [`BATT${number}`, `BAT${number}`];
  return prefixes.map((prefix) => `${prefix}_${key}`);
}

function settingOf(monitor: Monitor, { parameters }: Recording): CapacitySetting | undefined {
  for (const name of parameterNames(monitor, 'CAPACITY')) {
    const mah = parameters.get(name) ?? 0;
    const isDefault = name.startsWith('BATT') && mah === ARDUPILOT_DEFAULT_MAH;
    if (mah > 0) return { name, mah, isDefault };
  }
  return undefined;
}

/** Stacks disagree about the sign of discharge, but no pack is charged as hard as it is drained. */
function makeDischargePositive({ histories }: Monitor): void {
  const columns = [...histories.values()].map(({ watts }) => watts);
  if (sumOf(columns, (watts) => sumOf(watts, (one) => one ** 3)) >= 0) return;
  for (const watts of columns) watts.forEach((one, index) => (watts[index] = -one));
}

function candidateOf(monitor: Monitor, { parameters }: Recording): Candidate {
  makeDischargePositive(monitor);
  const histories = [...monitor.histories.values()];
  const rows = sumOf(histories, ({ time }) => time.length) || 1;
  const meanOf = (key: 'watts' | 'volts'): number =>
    sumOf(histories, (history) => sumOf(history[key], Math.abs)) / rows;
  const type = parameters.get(parameterNames(monitor, 'MONITOR')[0]);
  return { ...monitor, watts: meanOf('watts'), volts: meanOf('volts'), type };
}

/** A made-up current, or a sensor that is stuck, is the same on the ground as in a climb. */
function isStuck({ histories, readings, watts, volts }: Candidate): boolean {
  const isSteady = (history: PackHistory): boolean =>
    history.watts.every((one, index) => within(0.01, one / history.volts[index], watts / volts));
  return readings >= LEAST_STUCK_READINGS && watts > 0 && [...histories.values()].every(isSteady);
}

/** The monitors whose power is added up. Every choice among several is noted. */
export function packsOf(recording: Recording): Pack[] {
  let kept = [...recording.monitors.values()].map((monitor) => candidateOf(monitor, recording));
  for (const rule of RULES) {
    for (const one of kept) {
      const others = kept.filter((other) => other !== one);
      const reason = rule(one, others);
      if (!reason) continue;
      recording.notes.add(`battery ${one.name} is left out, since ${reason}`);
      kept = others;
    }
  }
  kept = kept.filter(({ readings }) => readings > 0);
  for (const { name } of kept.filter(isStuck)) {
    recording.notes.add(
      `the current of battery ${name} never changes, so it is likely not measured`,
    );
  }
  if (kept.length > 1) {
    const names = kept.map(({ name }) => name).join(' and ');
    recording.notes.add(`the power of batteries ${names} is added up, as that of separate packs`);
  }
  return kept.map((one) => ({
    histories: one.histories,
    share: one.watts / totalOf(kept),
    setting: settingOf(one, recording),
  }));
}
