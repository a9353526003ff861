import { flightTable } from '../../src/cli/flight-table';
import { percent, table } from '../../src/cli/table';
import type { Wind } from '../../src/energy/airframe';
import { magnitude } from '../../src/geo/geodesic';
import type { Mission } from '../../src/mission/model';
import { clock } from '../../src/mission/times';
import { scriptOf } from '../../src/sim/script';
import { simulate } from '../../src/sim/simulate';
import { faultlessMission, syntheticMission } from './generator';

type Line = [time: number, text: string];

function windText(wind: Wind): string {
  const from = 180 + (Math.atan2(wind.east, wind.north) * 180) / Math.PI;
  return `${magnitude(wind).toFixed(1)} m/s from ${from.toFixed(0)}`;
}

function fleetTable({ vehicles, simulation }: Mission): string {
  const rows = vehicles.map(({ name, airframe, battery, autopilot }) => [
    name,
    percent(battery),
    clock((3600 * airframe.capacityWh) / airframe.cruisePower),
    airframe.cruiseSpeed.toFixed(1),
    airframe.maxAirspeed.toFixed(1),
    percent(Number(simulation.extraDrain?.[name])),
    autopilot ?? 'follower',
    Object.values(simulation.packs?.[name] ?? {})
      .map((one) => (typeof one === 'number' ? one.toFixed(2) : one))
      .join(' '),
  ]);
  const header = ['vehicle', 'battery', 'endurance', 'cruise', 'top', 'extra drain', 'flown by'];
  return table([[...header, 'percentage, health, sag, current'], ...rows]);
}

function cuesOf({ wind, targets, simulation }: Mission): Line[] {
  const { lateTargets, windChanges, lostLinks, failsafeDelay, takeovers } = scriptOf(simulation);
  return [
    [0, `${targets.length} targets, wind ${windText(wind)}, failsafe ${clock(failsafeDelay)}`],
    ...lateTargets.map(({ at, targets }): Line => [at, targets.map(({ id }) => id).join(', ')]),
    ...windChanges.map(({ at, over, wind }): Line => [
      at,
      `wind to ${windText(wind)} over ${clock(over)}`,
    ]),
    ...takeovers.map(({ at, vehicle, action }): Line => [at, `${vehicle} is told to ${action}`]),
    ...lostLinks.map(({ at, vehicle, seconds }): Line => [
      at,
      `${vehicle} loses its link for ${Number.isFinite(seconds) ? clock(seconds) : 'good'}`,
    ]),
  ];
}

/** One seed's mission: what the world did, between the lines of the dispatcher's log. */
export async function story(seed: number, faultless = false): Promise<string> {
  const mission = (faultless ? faultlessMission : syntheticMission)(seed);
  const said: Line[] = [];
  const report = await simulate(mission, (time, _, message) => said.push([time, message]));
  const happened: Line[] = [
    ...cuesOf(mission),
    ...report.nearMisses.map(({ time, vehicles }): Line => [
      time,
      `${vehicles.join(' and ')} lose separation`,
    ]),
    ...report.revisits.map(({ time, id, second }): Line => [time, `${second} revisits ${id}`]),
    ...report.vehicles.flatMap(({ name, faults }) =>
      faults.map(({ time, kind }): Line => [time, `${name}: ${kind}`]),
    ),
    ...report.vehicles.flatMap(({ name, landings }) =>
      landings.map(({ time, charge }): Line => [time, `${name} lands with ${percent(charge)}`]),
    ),
  ];
  const lines = [...happened.map(([time, text]): Line => [time, `[world] ${text}`]), ...said]
    .sort(([a], [b]) => a - b)
    .map(([time, text]) => `${clock(time).padStart(6)}  ${text}`);
  return [fleetTable(mission), '', ...lines, '', flightTable(report)].join('\n');
}
