export interface VehicleReport {
  name: string;
  /** The ids of the targets that it was first to visit. */
  targets: string[];
  reward: number;
  distanceM: number;
  flightSeconds: number;
  /** 0 to 1. */
  landingCharge: number;
  reserve: number;
  /** Whether its battery ran out in the air. */
  stranded: boolean;
}

/** What truly happened in a simulated mission. `flightTable` in `src/cli` prints it. */
export interface FlightReport {
  reward: number;
  rewardOffered: number;
  vehicles: VehicleReport[];
}
