// What a campaign must show as a whole, beside doing no harm.
import type { FlightReport, VehicleReport } from '../../src/sim/judges/report';
import { type Case, failures, listed, tally } from './tally';
import type { Trial } from './trial';

/** Of the planned reward, in missions with no fault. */
const LEAST_SHARE_OF_PLAN = 0.98;

export function sum<Item>(items: Item[], value: (item: Item) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

/** Missions differ a hundredfold in reward, so each counts by the share of its own. */
export function meanShare(
  reports: FlightReport[],
  counts: (vehicle: VehicleReport) => boolean = () => true,
): number {
  const share = ({ vehicles, rewardOffered }: FlightReport): number =>
    sum(vehicles.filter(counts), ({ reward }) => reward) / rewardOffered;
  return sum(reports, share) / reports.length;
}

export interface Calm {
  missions: number;
  warned: Case[];
  repeated: Case[];
  shareOfPlan: number;
}

/** How the missions with no fault went. */
export function calmOf(all: Trial[]): Calm {
  const trials = all.filter(({ promised }) => promised !== undefined);
  const reports = trials.map(({ replanned }) => replanned);
  const promised = sum(trials, (trial) => trial.promised! / trial.replanned.rewardOffered);
  return {
    missions: trials.length,
    warned: reports.flatMap(({ seed, warnings = [] }) =>
      warnings.slice(0, 1).map(({ code, message }) => ({ seed, name: code ?? message })),
    ),
    repeated: reports.flatMap(({ seed, revisits }) =>
      revisits.map(({ id }) => ({ seed, name: id })),
    ),
    shareOfPlan: (meanShare(reports) * trials.length) / promised,
  };
}

/** Every criterion that is not met. `thrown` are the missions that ended in an error. */
export function verdict(trials: Trial[], thrown: Case[]): string[] {
  const { warned, repeated, shareOfPlan } = calmOf(trials);
  const criteria: [string, Case[]][] = [
    ['ended in an error', thrown],
    ['warned with no fault', warned],
    ['repeated a visit with no fault', repeated],
  ];
  const failed = [
    ...failures(tally(trials.map(({ replanned }) => replanned))),
    ...criteria.flatMap(([what, cases]) => (cases.length ? `${what}: ${listed(cases)}` : [])),
  ];
  if (shareOfPlan < LEAST_SHARE_OF_PLAN)
    failed.push(
      `missions with no fault collect under ${100 * LEAST_SHARE_OF_PLAN}% of their plans`,
    );
  // With no fault there is nothing to replan for.
  const hasFaults = trials.some(({ promised }) => promised === undefined);
  const gain =
    meanShare(trials.map(({ replanned }) => replanned)) -
    meanShare(trials.map(({ plannedOnce }) => plannedOnce));
  if (hasFaults && gain <= 0) failed.push('replanning collects no more than planning once');
  return failed;
}
