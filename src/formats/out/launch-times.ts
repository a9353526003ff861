// A mission cannot say when to start it, so the crew is given a timetable.
import { isTimed } from '../../mission/constraints';
import { type Mission, type Plan, sortieName, sortiesOf } from '../../mission/model';
import { timeInWords } from '../../mission/times';
import { separationOf, tooNear } from '../../routing/separation/rules';

export const LAUNCH_TIMES = 'launch-times.txt';
/** By this an older timetable is told from a file of the user's own. */
export const LAUNCH_TIMES_HEADING = 'Sortie launch times';

/** One sortie, in seconds from the mission's start if times matter, and otherwise from the first launch. */
export interface Slot {
  vehicle: string;
  /** Only from its second on. */
  sortie?: number;
  /** None for one that is in the air already. */
  launchS?: number;
  landS: number;
  /** Those that would be standing on its pad when it lands. */
  inTheWay: string[];
}

export function needsTimetable(mission: Mission, plan: Plan): boolean {
  const flown = sortiesOf(plan).filter(({ route }) => route.legs.length > 0);
  return flown.some(({ route }) => route.startS > 0 || isTimed(mission));
}

/** The sorties that are flown, in the order of their launches. */
export function timetableOf(mission: Mission, plan: Plan): Slot[] {
  const { vehicles, planner } = mission;
  const separation = separationOf(planner);
  const flown = sortiesOf(plan).filter(({ route }) => route.legs.length > 0);
  const zero = isTimed(mission) ? 0 : Math.min(...flown.map(({ route }) => route.startS));
  const isUp = (vehicle: string, seconds: number): boolean =>
    flown.some(
      ({ route }) =>
        route.vehicle === vehicle &&
        route.startS < seconds &&
        seconds < route.startS + route.durationS,
    );
  return flown
    .sort((a, b) => a.route.startS - b.route.startS)
    .map(({ route: { vehicle, startS, durationS }, number, index }) => ({
      vehicle,
      ...(number > 1 && { sortie: number }),
      launchS: number === 1 && vehicles[index].position ? undefined : startS - zero,
      landS: startS - zero + durationS,
      inTheWay: vehicles
        .filter(
          ({ name, home }) => name !== vehicle && tooNear(vehicles[index].home, home, separation),
        )
        .filter(({ name }) => !isUp(name, startS + durationS))
        .map(({ name }) => name),
    }));
}

function slotName({ vehicle, sortie }: Slot): string {
  return sortieName(vehicle, sortie);
}

/** What a timetable's times count from. */
export function zeroInWords(mission: Mission, slots: Slot[]): string {
  const { startTime } = mission;
  if (isTimed(mission))
    return `the mission's start${startTime ? `, ${timeInWords(startTime)}` : ''}`;
  return slots.every(({ launchS }) => launchS !== undefined) ? 'the first launch' : 'now';
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** In words, for each loss of separation that no wait could prevent. */
export function conflictWords({ conflicts = [] }: Plan): string[] {
  return conflicts.map(
    ({ vehicles: [one, other], seconds }) =>
      `${one} and ${other} may come too near each other, ${clock(seconds)} after the start`,
  );
}

export function launchTimes(mission: Mission, plan: Plan): string {
  const slots = timetableOf(mission, plan);
  const width = Math.max('vehicle'.length, ...slots.map((slot) => slotName(slot).length));
  const row = (vehicle: string, launch: string, lands: string, pad: string): string =>
    [vehicle.padEnd(width), launch.padStart(6), lands.padStart(6), pad].join('  ').trimEnd();
  const risk = isTimed(mission)
    ? 'times may be missed, and vehicles may meet'
    : 'vehicles may meet';
  return [
    `${LAUNCH_TIMES_HEADING}, in minutes and seconds from ${zeroInWords(mission, slots)}.`,
    `The missions do not wait by themselves. Start each at its time, or ${risk}.`,
    ...(slots.some(({ sortie }) => sortie) ? ['Each later sortie needs a full pack.'] : []),
    '',
    row('vehicle', 'launch', 'lands', 'must be off its pad by then'),
    ...slots.map((slot) => {
      const { launchS, landS, inTheWay } = slot;
      const launch = launchS === undefined ? 'flying' : clock(launchS);
      return row(slotName(slot), launch, clock(landS), inTheWay.join(', '));
    }),
    '',
    'Landing times are estimates: clear a shared pad as soon as a vehicle is down.',
    ...conflictWords(plan).map((words) => `WARNING: ${words}.`),
    '',
  ].join('\n');
}
