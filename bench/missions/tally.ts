import { endCharges, type FlightReport } from '../../src/sim/report';

/** One point of charge. */
const TOLERANCE = 0.01;
const SHARE_WITHIN_TOLERANCE = 0.99;

/** Something that happened, and in which mission. */
export interface Case {
  seed: number;
  /** A vehicle or a target. */
  name: string;
}

export interface FlightEnd extends Case {
  charge: number;
  reserve: number;
}

/** What a campaign's flights say about safety. */
export interface Tally {
  /** The furthest under its reserve first. */
  landings: FlightEnd[];
  stranded: Case[];
  /** More than one point under the reserve. */
  underReserve: FlightEnd[];
  underHalfReserve: FlightEnd[];
  /** Second visits after a first by a vehicle out of contact. */
  excusedRevisits: Case[];
  revisits: Case[];
  timedOut: Case[];
}

export function tally(reports: FlightReport[]): Tally {
  const vehicles = reports.flatMap(({ seed, vehicles }) => vehicles.map((v) => ({ seed, ...v })));
  const landings = vehicles
    .flatMap((vehicle) => {
      const { seed, name, reserve } = vehicle;
      return endCharges(vehicle).map((charge) => ({ seed, name, charge, reserve }));
    })
    .sort((a, b) => a.charge - a.reserve - (b.charge - b.reserve));
  const revisits = (excused: boolean): Case[] =>
    reports.flatMap(({ seed, revisits }) =>
      revisits
        .filter((one) => one.firstOutOfContact === excused)
        .map(({ id }) => ({ seed, name: id })),
    );
  return {
    landings,
    stranded: vehicles.filter(({ stranded }) => stranded).map(({ seed, name }) => ({ seed, name })),
    underReserve: landings.filter(({ charge, reserve }) => charge < reserve - TOLERANCE),
    underHalfReserve: landings.filter(({ charge, reserve }) => charge < reserve / 2),
    excusedRevisits: revisits(true),
    revisits: revisits(false),
    timedOut: reports.filter(({ timedOut }) => timedOut).map(({ seed }) => ({ seed, name: 'run' })),
  };
}

export function shareWithinTolerance({ landings, underReserve }: Tally): number {
  return 1 - underReserve.length / landings.length;
}

export function listed(cases: Case[], most = 8): string {
  const shown = cases.slice(0, most).map(({ seed, name }) => `${seed} (${name})`);
  return [...shown, ...(cases.length > most ? ['...'] : [])].join(', ');
}

/** The criteria that the campaign does not meet, each with the seeds that show it. */
export function failures(counts: Tally): string[] {
  const tooMany = shareWithinTolerance(counts) < SHARE_WITHIN_TOLERANCE;
  const criteria: [string, Case[]][] = [
    ['stranded', counts.stranded],
    ['over 1% of landings more than a point under the reserve', tooMany ? counts.underReserve : []],
    ['landed with under half the reserve', counts.underHalfReserve],
    ['visited twice, though the first visitor was in contact', counts.revisits],
    ['never ended', counts.timedOut],
  ];
  return criteria.flatMap(([what, cases]) => (cases.length ? `${what}: ${listed(cases)}` : []));
}
