import { table } from '../../src/cli/table';
import type { FlightReport } from '../../src/sim/judges/report';
import { spreadOf } from '../../src/sim/judges/spread';
import { type Case, listed, shareWithinTolerance, tally } from './tally';
import type { Trial } from './trial';
import { calmOf, meanShare } from './verdict';

const WAYS = ['replanned', 'plannedOnce'] as const;

function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

function figuresOf(reports: FlightReport[], baseline: FlightReport[]): [string, string | number][] {
  const counts = tally(reports);
  const reward = meanShare(reports);
  return [
    ['flights', counts.landings.length],
    ['stranded vehicles', counts.stranded.length],
    ['landings at most a point under the reserve', percent(shareWithinTolerance(counts), 2)],
    ['landings under half the reserve', counts.underHalfReserve.length],
    ['lowest landing', percent(spreadOf(counts.landings.map(({ charge }) => charge)).min)],
    ['left without a way to land', counts.noWayToLand.length],
    ['uploads in a landing or a climb', counts.badUploads.length],
    ['vehicles in a zone while on a route', counts.inZone.length],
    ['losses of separation, both on their routes', counts.nearMisses.length],
    ['  with a pilot or a failsafe flying', counts.nearMissesOffRoute.length],
    ['vehicles under the clearance on a route', counts.tooLow.length],
    ['  with a pilot or a failsafe flying', counts.tooLowOffRoute.length],
    ['vehicles over the greatest height on a route', counts.tooHigh.length],
    ['out of bounds with no alarm', counts.unalarmed.length],
    ['targets stuck on a vehicle', counts.stuckTargets.length],
    ['taken for visited, and not', counts.falseVisits.length],
    ['taken for on time, and not', counts.mistimedVisits.length],
    ['landings after end_by', counts.lateLandings.length],
    ['visited twice, first visitor out of contact', counts.excusedRevisits.length],
    ['visited twice, sent back by a late upload', counts.lateUploadRevisits.length],
    ['visited twice, the first too narrowly to tell', counts.narrowRevisits.length],
    ['visited twice otherwise', counts.revisits.length],
    ['reward, of what was on offer', percent(reward)],
    ['  by vehicles that got home', percent(meanShare(reports, ({ stranded }) => !stranded))],
    ['replanned reward against this', percent(meanShare(baseline) / reward)],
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
  return table([['', 'replanned', 'planned once'], ...rows]);
}

function thrift(trials: Trial[]): string {
  const leftovers = trials.flatMap((trial) => trial.leftovers);
  const { routesPerFlight, allRoutesPerFlight } = tally(trials.map(({ replanned }) => replanned));
  const row = (
    label: string,
    values: number[],
    shown: (value: number) => string,
  ): (string | number)[] => {
    const { median, mean, p95, max } = spreadOf(values);
    return [label, values.length, ...[median, mean, p95, max].map((value) => shown(value))];
  };
  const wasted = leftovers.map(({ unspent, couldReachMore }) => (couldReachMore ? unspent : 0));
  return table([
    ['', 'count', 'median', 'mean', '95%', 'most'],
    row(
      'charge above the reserve, last landing',
      leftovers.map(({ unspent }) => unspent),
      percent,
    ),
    row('  counted only if it could reach more', wasted, percent),
    row('  among those that could', wasted.filter(Boolean), percent),
    row('routes per flight', routesPerFlight, (value) => value.toFixed(1)),
    row('  with those sent on the ground', allRoutesPerFlight, (value) => value.toFixed(1)),
  ]);
}

function separationCost(trials: Trial[]): string {
  const count = (has: (trial: Trial) => boolean): number => trials.filter(has).length;
  const pairs = trials.flatMap(({ replanned, unseparated }) =>
    unseparated ? { replanned, unseparated } : [],
  );
  const [kept, free] = (['replanned', 'unseparated'] as const).map((way) =>
    meanShare(pairs.map((pair) => pair[way])),
  );
  const kinds =
    `${count(({ isOperation }) => isOperation)} missions have packs and windows. ` +
    `${count(({ hasHills }) => hasHills)} missions have hills, and ${count(({ sharesPad }) => sharesPad)} a shared pad.`;
  if (pairs.length === 0) return kinds;
  return `${kinds} In the ${pairs.length} with neither, separation costs ${percent(1 - kept / free, 2)} of the reward.`;
}

function calm(trials: Trial[]): string[] {
  const { missions, warned, repeated, shareOfPlan } = calmOf(trials);
  if (missions === 0) return [];
  return [
    `${missions} missions have no fault. They collect ${percent(shareOfPlan)} of their plans; ` +
      `${warned.length} warn, and ${repeated.length} visits are repeated.`,
  ];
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
  return [
    `Furthest under the reserve: ${listed(landings)}`,
    `Least reward against planning once: ${listed(poorest)}`,
  ];
}

/** The result of a campaign, for a person to read. */
export function account(trials: Trial[]): string {
  return [
    comparison(trials),
    '',
    thrift(trials),
    '',
    separationCost(trials),
    ...calm(trials),
    ...worstCases(trials),
  ].join('\n');
}
