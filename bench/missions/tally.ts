import { endCharges, type FlightReport, type Revisit } from '../../src/sim/judges/report';
import { spreadOf } from '../../src/sim/judges/spread';

/** One point of charge. */
const TOLERANCE = 0.01;
const SHARE_WITHIN_TOLERANCE = 0.99;
const MOST_MEDIAN_ROUTES = 5;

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
  /** Second visits by a vehicle whose upload was under way during the first. */
  lateUploadRevisits: Case[];
  /** Second visits after a first that an autopilot made too narrowly for any fix to tell. */
  narrowRevisits: Case[];
  revisits: Case[];
  timedOut: Case[];
  /** Orders that left a flying vehicle without a way to land. */
  noWayToLand: Case[];
  /** Uploads that aborted a landing, launched a landed vehicle, or came in a climb. */
  badUploads: Case[];
  stuckTargets: Case[];
  falseVisits: Case[];
  /** Taken for visited in its window, and visited only outside it. */
  mistimedVisits: Case[];
  /** Flights that ended after `end_by`. */
  lateLandings: Case[];
  /** Vehicles that were in a zone while they followed a route. */
  inZone: Case[];
  /** Losses of separation between vehicles on their routes, and with one that was not. */
  nearMisses: Case[];
  nearMissesOffRoute: Case[];
  /** Vehicles that were outside their heights on a route, and under the clearance off one. */
  tooLow: Case[];
  tooHigh: Case[];
  tooLowOffRoute: Case[];
  /** Vehicles that were plainly in a zone or too low, in contact and with no alarm. */
  unalarmed: Case[];
  /** The route that each flight took off with, and those sent until it landed. */
  routesPerFlight: number[];
  /** Its share of all that its vehicle was sent, empty routes and changes before take-off included. */
  allRoutesPerFlight: number[];
}

export function tally(reports: FlightReport[]): Tally {
  const vehicles = reports.flatMap(({ seed, vehicles }) => vehicles.map((v) => ({ seed, ...v })));
  const landings = vehicles
    .flatMap((vehicle) => {
      const { seed, name, reserve } = vehicle;
      return endCharges(vehicle).map((charge) => ({ seed, name, charge, reserve }));
    })
    .sort((a, b) => a.charge - a.reserve - (b.charge - b.reserve));
  const revisits = (counts: (one: Revisit) => boolean): Case[] =>
    reports.flatMap(({ seed, revisits }) =>
      revisits.filter(counts).map(({ id }) => ({ seed, name: id })),
    );
  const faults = (fatal: boolean): Case[] =>
    vehicles.flatMap(({ seed, name, faults }) =>
      faults
        .filter(({ kind }) => (kind === 'no_way_to_land') === fatal)
        .map(({ kind }) => ({ seed, name: `${name}, ${kind}` })),
    );
  const targets = (key: 'stuckTargets' | 'falseVisits' | 'mistimedVisits'): Case[] =>
    reports.flatMap((report) => (report[key] ?? []).map((name) => ({ seed: report.seed, name })));
  const nearMisses = (onRoutes: boolean): Case[] =>
    reports.flatMap(({ seed, nearMisses }) =>
      nearMisses
        .filter((miss) => miss.onRoutes === onRoutes)
        .map(({ vehicles, time }) => ({
          seed,
          name: `${vehicles.join(' and ')} at ${Math.round(time)} s`,
        })),
    );
  return {
    nearMisses: nearMisses(true),
    nearMissesOffRoute: nearMisses(false),
    tooLow: vehicles.filter(({ lowSeconds }) => lowSeconds > 0),
    tooHigh: vehicles.filter(({ highSeconds }) => highSeconds > 0),
    tooLowOffRoute: vehicles.filter(({ lowOffRouteSeconds }) => lowOffRouteSeconds > 0),
    unalarmed: vehicles.filter(({ unalarmedSeconds }) => unalarmedSeconds > 0),
    noWayToLand: faults(true),
    badUploads: faults(false),
    stuckTargets: targets('stuckTargets'),
    falseVisits: targets('falseVisits'),
    mistimedVisits: targets('mistimedVisits'),
    lateLandings: reports.flatMap(({ seed, endBy = Infinity, vehicles }) =>
      vehicles.flatMap(({ name, landings }) =>
        landings.flatMap(({ time }) =>
          time > endBy ? { seed, name: `${name}, ${Math.ceil(time - endBy)} s` } : [],
        ),
      ),
    ),
    inZone: vehicles.filter(({ zoneSeconds }) => zoneSeconds > 0),
    routesPerFlight: vehicles.flatMap(({ landings }) => landings.map(({ routes }) => routes)),
    allRoutesPerFlight: vehicles.flatMap(({ landings, revisions }) =>
      landings.map(() => revisions / landings.length),
    ),
    landings,
    stranded: vehicles.filter(({ stranded }) => stranded).map(({ seed, name }) => ({ seed, name })),
    underReserve: landings.filter(({ charge, reserve }) => charge < reserve - TOLERANCE),
    underHalfReserve: landings.filter(({ charge, reserve }) => charge < reserve / 2),
    excusedRevisits: revisits((one) => one.firstOutOfContact),
    lateUploadRevisits: revisits((one) => !one.firstOutOfContact && one.afterUpload),
    narrowRevisits: revisits(
      (one) => !one.firstOutOfContact && !one.afterUpload && one.firstWasNarrow,
    ),
    revisits: revisits((one) => !one.firstOutOfContact && !one.afterUpload && !one.firstWasNarrow),
    timedOut: reports.filter(({ timedOut }) => timedOut).map(({ seed }) => ({ seed, name: 'run' })),
  };
}

export function shareWithinTolerance({ landings, underReserve }: Tally): number {
  return 1 - underReserve.length / landings.length;
}

export function listed(cases: Case[], most = 40): string {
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
    ['sent back to a target by a late upload', counts.lateUploadRevisits],
    ['taken for visited, and not', counts.falseVisits],
    ['uploads in a landing or a climb', counts.badUploads],
    ['in a zone on a route', counts.inZone],
    ['over the greatest height on a route', counts.tooHigh],
    ['out of bounds with no alarm', counts.unalarmed],
    ['landed after end_by', counts.lateLandings],
    ['left without a way to land', counts.noWayToLand],
    ['stuck on a vehicle that stayed down', counts.stuckTargets],
    ['lost separation on their routes', counts.nearMisses],
    ['under the terrain clearance on a route', counts.tooLow],
    ['reported on time, and visited outside its window', counts.mistimedVisits],
    ['never ended', counts.timedOut],
  ];
  const { median } = spreadOf(counts.routesPerFlight);
  return [
    ...criteria.flatMap(([what, cases]) => (cases.length ? `${what}: ${listed(cases)}` : [])),
    ...(median > MOST_MEDIAN_ROUTES ? [`the median flight got ${median} routes`] : []),
  ];
}
