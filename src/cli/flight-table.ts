import type { FlightReport } from '../sim/report';
import { clock, percent, table, tidy } from './table';

/** What each vehicle collected, and its charge at landing. */
export function flightTable(report: FlightReport): string {
  const header = ['vehicle', 'targets', 'reward', 'km', 'flew', 'charge at landing', 'reserve'];
  const rows = report.vehicles.map((vehicle) => [
    vehicle.name,
    vehicle.targets.length,
    tidy(vehicle.reward),
    (vehicle.distanceM / 1000).toFixed(2),
    clock(vehicle.flightSeconds),
    vehicle.stranded ? 'stranded' : percent(vehicle.landingCharge),
    percent(vehicle.reserve),
  ]);
  const total = `Collected ${tidy(report.reward)} of the ${tidy(report.rewardOffered)} on offer.`;
  return `${table([header, ...rows])}\n\n${total}`;
}
