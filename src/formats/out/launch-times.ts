// A mission cannot say when to start it, so the crew is given a timetable.
import type { Mission, Plan } from '../../mission/model';
import { homeOf } from '../../routing/planning-state';
import { separationOf, tooNear } from '../../routing/separation/rules';

export const LAUNCH_TIMES = 'launch-times.txt';
/** By this an older timetable is told from a file of the user's own. */
export const LAUNCH_TIMES_HEADING = 'Sortie launch times';

/** One vehicle's flight, in seconds from the first launch. */
export interface Slot {
  vehicle: string;
  /** None for one that is in the air already. */
  launchS?: number;
  landS: number;
  /** Those that would be standing on its pad when it lands. */
  inTheWay: string[];
}

export function delaysLaunches({ routes }: Plan): boolean {
  return routes.some(({ startS, legs }) => startS > 0 && legs.length > 0);
}

/** The vehicles that fly, in the order of their launches. */
export function timetableOf({ vehicles, planner }: Mission, { routes }: Plan): Slot[] {
  const separation = separationOf(planner);
  const first = Math.min(...routes.filter(({ legs }) => legs.length > 0).map((r) => r.startS));
  const flights = routes.map(({ vehicle, legs, startS, durationS }, index) => ({
    vehicle,
    home: homeOf(vehicles[index]),
    flies: legs.length > 0,
    airborne: vehicles[index].position !== undefined,
    upS: startS - first,
    downS: startS - first + durationS,
  }));
  return flights
    .filter(({ flies }) => flies)
    .sort((a, b) => a.upS - b.upS)
    .map(({ vehicle, home, airborne, upS, downS }) => ({
      vehicle,
      launchS: airborne ? undefined : upS,
      landS: downS,
      inTheWay: flights
        .filter((other) => other.vehicle !== vehicle)
        .filter((other) => tooNear(home, other.home, separation))
        .filter((other) =>
          other.flies ? other.downS <= downS || other.upS >= downS : !other.airborne,
        )
        .map((other) => other.vehicle),
    }));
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
  const width = Math.max('vehicle'.length, ...slots.map(({ vehicle }) => vehicle.length));
  const row = (vehicle: string, launch: string, lands: string, pad: string): string =>
    [vehicle.padEnd(width), launch.padStart(6), lands.padStart(6), pad].join('  ').trimEnd();
  const zero = slots.every(({ launchS }) => launchS !== undefined) ? 'the first launch' : 'now';
  return [
    `${LAUNCH_TIMES_HEADING}, in minutes and seconds from ${zero}.`,
    'The missions do not wait by themselves. Start each at its time, or vehicles may meet.',
    '',
    row('vehicle', 'launch', 'lands', 'must be off its pad by then'),
    ...slots.map(({ vehicle, launchS, landS, inTheWay }) => {
      const launch = launchS === undefined ? 'flying' : clock(launchS);
      return row(vehicle, launch, clock(landS), inTheWay.join(', '));
    }),
    '',
    'Landing times are estimates: clear a shared pad as soon as a vehicle is down.',
    ...conflictWords(plan).map((words) => `WARNING: ${words}.`),
    '',
  ].join('\n');
}
