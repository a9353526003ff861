import { clock } from '../mission/times';
import type { FlightReport, NearMiss, Revisit, VehicleReport } from '../sim/judges/report';
import type { Spread } from '../sim/judges/spread';
import type { Summary } from '../sim/judges/summary';
import { percent, table, tidy } from './table';

function revisitLine({ id, first, second, firstOutOfContact }: Revisit): string {
  const excuse = firstOutOfContact ? ', out of contact,' : '';
  return `"${id}" was visited twice: by ${first}${excuse} and then by ${second}.`;
}

function nearMissLine({ vehicles, time, metres, onRoutes }: NearMiss): string {
  const cause = onRoutes ? '' : ', while a pilot or a failsafe had one';
  return `${vehicles.join(' and ')} came within ${metres.toFixed(1)} m at ${clock(time)}${cause}.`;
}

function heightLines({ name, lowSeconds, lowOffRouteSeconds }: VehicleReport): string[] {
  const line = (seconds: number, how: string): string[] =>
    seconds > 0 ? [`${name} was under the terrain clearance for ${clock(seconds)}, ${how}.`] : [];
  return [
    ...line(lowSeconds, 'on its route'),
    ...line(lowOffRouteSeconds, 'flown by a pilot or a failsafe'),
  ];
}

/** What each vehicle collected, and its charge at landing. */
export function flightTable(report: FlightReport): string {
  const header = ['vehicle', 'targets', 'reward', 'km', 'flew', 'routes', 'charge at landing'];
  const rows = report.vehicles.map((vehicle) => [
    vehicle.landings.length > 1
      ? `${vehicle.name}, ${vehicle.landings.length} sorties`
      : vehicle.name,
    vehicle.targets.length,
    tidy(vehicle.reward),
    (vehicle.distanceM / 1000).toFixed(2),
    clock(vehicle.flightSeconds),
    vehicle.revisions,
    vehicle.stranded ? 'stranded' : percent(vehicle.landingCharge),
    percent(vehicle.reserve),
  ]);
  return [
    table([[...header, 'reserve'], ...rows]),
    '',
    ...report.revisits.map(revisitLine),
    ...report.nearMisses.map(nearMissLine),
    ...report.vehicles.flatMap(heightLines),
    ...report.missedRequired.map((id) => `The required target "${id}" was not visited.`),
    ...(report.timedOut ? [`The run was cut off after ${clock(report.seconds)}.`] : []),
    `Collected ${tidy(report.reward)} of the ${tidy(report.rewardOffered)} on offer.`,
  ].join('\n');
}

function cells(spread: Spread, shown: (value: number) => string): string[] {
  const { min, p5, median, p95, max } = spread;
  return [min, p5, median, p95, max].map((value) => (Number.isNaN(value) ? '-' : shown(value)));
}

/** The spread of reward, and of each vehicle's charge at landing, over several runs. */
export function spreadTable({ reward, rewardOffered, vehicles, runs }: Summary): string {
  const rows = [
    ['', 'lowest', '5%', 'median', '95%', 'highest', 'reserve', 'under it', 'stranded'],
    ['reward', ...cells(reward, (value) => String(Number(value.toPrecision(4)))), '', '', ''],
    ...vehicles.map((vehicle) => [
      `${vehicle.name} lands with`,
      ...cells(vehicle.landingCharge, (charge) => `${(100 * charge).toFixed(1)}%`),
      percent(vehicle.reserve),
      vehicle.landingsBelowReserve,
      vehicle.stranded,
    ]),
  ];
  const leastSpare = (run: FlightReport): number =>
    Math.min(...run.vehicles.map(({ landingCharge, reserve }) => landingCharge - reserve));
  const [closest] = runs.toSorted((a, b) => leastSpare(a) - leastSpare(b));
  const short = runs.filter(({ missedRequired }) => missedRequired.length > 0).length;
  const missed = short > 0 ? ` ${short} missed a required target.` : '';
  const total = `${runs.length} runs, with ${tidy(rewardOffered)} on offer.${missed}`;
  return `${table(rows)}\n\n${total} --seed ${closest.seed} shows the lowest landing.`;
}
