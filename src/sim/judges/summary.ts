import { endCharges, type FlightReport } from './report';
import { type Spread, spreadOf } from './spread';

export interface VehicleSummary {
  name: string;
  reserve: number;
  /** Over all its flights. */
  landingCharge: Spread;
  landingsBelowReserve: number;
  /** In how many runs. */
  stranded: number;
}

export interface Summary {
  reward: Spread;
  rewardOffered: number;
  vehicles: VehicleSummary[];
  runs: FlightReport[];
}

/** The spread over one or more runs of the same mission. */
export function summarise(runs: FlightReport[]): Summary {
  const vehicles = runs[0].vehicles.map(({ name, reserve }, index) => {
    const own = runs.map((run) => run.vehicles[index]);
    const charges = own.flatMap(endCharges);
    return {
      name,
      reserve,
      landingCharge: spreadOf(charges),
      landingsBelowReserve: charges.filter((charge) => charge < reserve).length,
      stranded: own.filter(({ stranded }) => stranded).length,
    };
  });
  const reward = spreadOf(runs.map((run) => run.reward));
  return { reward, rewardOffered: runs[0].rewardOffered, vehicles, runs };
}
