import { table } from '../../src/cli/table';
import type { FlightReport, VehicleReport } from '../../src/sim/report';
import { spreadOf } from '../../src/sim/spread';
import { type Case, failures, listed, shareWithinTolerance, tally } from './tally';
import type { Trial } from './trial';

const WAYS = ['replanned', 'plannedOnce', 'foreseen'] as const;

function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

function sum<Item>(items: Item[], value: (item: Item) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

/** Missions differ a hundredfold in reward, so each counts by the share of its own. */
function meanShare(reports: FlightReport[], counts: (vehicle: VehicleReport) => boolean): number {
  const share = ({ vehicles, rewardOffered }: FlightReport): number =>
    sum(vehicles.filter(counts), ({ reward }) => reward) / rewardOffered;
  return sum(reports, share) / reports.length;
}

function figuresOf(reports: FlightReport[], baseline: FlightReport[]): [string, string | number][] {
  const counts = tally(reports);
  const reward = meanShare(reports, () => true);
  return [
    ['flights', counts.landings.length],
    ['stranded vehicles', counts.stranded.length],
    ['landings at most a point under the reserve', percent(shareWithinTolerance(counts), 2)],
    ['landings under half the reserve', counts.underHalfReserve.length],
    ['lowest landing', percent(spreadOf(counts.landings.map(({ charge }) => charge)).min)],
    ['visited twice, first visitor out of contact', counts.excusedRevisits.length],
    ['visited twice otherwise', counts.revisits.length],
    ['reward, of what was on offer', percent(reward)],
    ['  by vehicles that got home', percent(meanShare(reports, ({ stranded }) => !stranded))],
    ['replanned reward against this', percent(meanShare(baseline, () => true) / reward)],
  ];
}

function comparison(trials: Trial[]): string {
  const baseline = trials.map(({ replanned }) => replanned);
  const columns = WAYS.map((way) =>
    figuresOf(
      trials.map((trial) => trial[way]),
      baseline,
    ),
  );
  const rows = columns[0].map(([label], row) => [label, ...columns.map((one) => one[row][1])]);
  return table([['', 'replanned', 'planned once', 'targets foreseen'], ...rows]);
}

function thrift(trials: Trial[]): string {
  const vehicles = trials.flatMap(({ seed, replanned, withWorkLeft }) =>
    replanned.vehicles.map((one) => ({
      ...one,
      seed,
      hadWork: withWorkLeft.includes(one.name),
      unspent: Math.max(0, one.landingCharge - one.reserve),
      perFlight: one.revisions / Math.max(1, one.landings.length),
    })),
  );
  const row = (
    label: string,
    among: typeof vehicles,
    key: 'unspent' | 'perFlight',
  ): (string | number)[] => {
    const { median, mean, p95, max } = spreadOf(among.map((one) => one[key]));
    const shown = (value: number): string =>
      key === 'unspent' ? percent(value) : value.toFixed(1);
    const worst = among.toSorted((a, b) => b[key] - a[key]).slice(0, 3);
    return [label, among.length, ...[median, mean, p95, max].map(shown), listed(worst)];
  };
  const withWork = vehicles.filter(({ hadWork }) => hadWork);
  const flown = vehicles.filter(({ flightSeconds }) => flightSeconds > 0);
  return table([
    ['', 'vehicles', 'median', 'mean', '95%', 'most', 'worst seeds'],
    row('charge left above the reserve', vehicles, 'unspent'),
    row('  with reachable work left', withWork, 'unspent'),
    row('revisions per flight', flown, 'perFlight'),
  ]);
}

function worstCases(trials: Trial[]): string[] {
  const counts = tally(trials.map(({ replanned }) => replanned));
  const landings = counts.landings.slice(0, 5).map(({ seed, name, charge, reserve }) => ({
    seed,
    name: `${name}, ${percent(charge)} for ${percent(reserve, 0)}`,
  }));
  const ratio = (trial: Trial): number => trial.replanned.reward / trial.plannedOnce.reward;
  const poorest: Case[] = trials
    .filter(({ plannedOnce }) => plannedOnce.reward > 0)
    .sort((a, b) => ratio(a) - ratio(b))
    .slice(0, 5)
    .map((trial) => ({ seed: trial.seed, name: percent(ratio(trial), 0) }));
  const failed = failures(counts).map((failure) => `FAILED, ${failure}`);
  return [
    `Furthest under the reserve: ${listed(landings)}`,
    `Least reward against planning once: ${listed(poorest)}`,
    ...(failed.length > 0 ? failed : ['Every criterion is met.']),
  ];
}

/** The result of a campaign, for a person to read. */
export function account(trials: Trial[]): string {
  return [comparison(trials), '', thrift(trials), '', ...worstCases(trials)].join('\n');
}
