// How an autopilot's settings stand with a mission, item by item.
import type { Airframe } from '../../energy/airframe';
import { FIX_ERROR_M } from '../assumptions';
import type { Vehicle } from '../model';
import { FENCE_KINDS, type Limit, type Limits, reserveWithin, SPEEDS } from './limits';
import { type Parameter, parametersOf, type Settings } from './parameters';

/** `planned` is a limit that routes keep to. `unsafe` and `warn` raise an alarm. */
export type Verdict = 'ok' | 'planned' | 'warn' | 'unsafe';

export interface Finding {
  item: string;
  verdict: Verdict;
  detail: string;
  /** Whether routes are other than they would be without it. */
  limitsRoutes: boolean;
}

/** What the settings are held against. */
export interface Subject {
  /** With the figures of its mission file. */
  vehicle: Vehicle;
  settings: Settings;
  limits: Limits;
  visitRadius: number;
  /** Only where there are zones. */
  fenceClearance?: number;
  /** Only with terrain: what a straight return from its route needs, in metres above home. */
  returnAltitude?: number;
}

/** Nothing if the item does not apply, or its parameters could not be read. */
type Check = (subject: Subject) => [Verdict, detail: string, limitsRoutes?: boolean] | undefined;

/** Routes stay this far inside an autopilot's own fence, for overshoots and the errors of its position. */
export const INSIDE_FENCE_M = { radius: 2.5 * FIX_ERROR_M, ceiling: FIX_ERROR_M / 2 };
/** Both autopilots ship with this one. */
export const GOOD_WAYPOINT_RADIUS_M = 2;

const SPEED_ITEMS: Record<(typeof SPEEDS)[number], string> = {
  cruiseSpeed: 'speed',
  climbSpeed: 'climb',
  descentSpeed: 'descent',
  landingSpeed: 'landing',
  acceleration: 'acceleration',
};

export function rounded(figure: number): number {
  return Number(figure.toPrecision(4));
}

function is({ parameters }: Settings, name: Parameter): string {
  return `${name} is ${parameters[name]}`;
}

function setTo({ unit }: Limit, figure: number): string {
  return `set it to ${rounded(figure / unit)}`;
}

/** Whether it turns away so early that it misses a target or, given a `clearance`, enters a zone. */
export function isWide(
  { waypointRadius }: Limits,
  visitRadius: number,
  clearance = Infinity,
): boolean {
  const most = Math.min(visitRadius - FIX_ERROR_M / 2, clearance);
  return (waypointRadius?.figure ?? 0) > Math.max(GOOD_WAYPOINT_RADIUS_M, most);
}

/** Words that follow the name of a vehicle that has no `max_airspeed`. */
export function guessedAirspeed({ airframe }: Vehicle): string {
  return `has no max_airspeed, and is taken to make ${rounded(airframe.maxAirspeed)} m/s against a wind`;
}

const airspeed: Check = ({ vehicle }) =>
  vehicle.guessesAirspeed
    ? ['planned', `it ${guessedAirspeed(vehicle)}, until its lean in flight shows less`, false]
    : ['ok', `max_airspeed is ${rounded(vehicle.airframe.maxAirspeed)}`];

function speedCheck(speed: keyof Airframe & keyof Limits): Check {
  return ({ vehicle, settings, limits: { [speed]: limit } }) => {
    if (!limit) return undefined;
    const [wanted = 0, unit] = [vehicle.airframe[speed], speed === 'acceleration' ? 'm/s²' : 'm/s'];
    const slower = `so routes are planned at ${rounded(limit.figure)} ${unit}, and not ${rounded(wanted)}`;
    const fact = is(settings, limit.parameter);
    return rounded(limit.figure) < rounded(wanted)
      ? ['planned', `${fact}, ${slower}`]
      : ['ok', fact];
  };
}

const waypointRadius: Check = ({ settings, limits, visitRadius, fenceClearance }) => {
  const limit = limits.waypointRadius;
  if (!limit) return undefined;
  const fact = is(settings, limit.parameter);
  if (!isWide(limits, visitRadius, fenceClearance)) return ['ok', fact];
  if (settings.autopilot === 'px4')
    return [
      'planned',
      `${fact}, so each waypoint is given a radius of ${GOOD_WAYPOINT_RADIUS_M} m`,
    ];
  if (!isWide(limits, Infinity, fenceClearance))
    return ['planned', `${fact}, so it is told to stop at each target`];
  const harm = `so it cuts corners by more than fence_clearance`;
  return ['unsafe', `${fact}, ${harm}: ${setTo(limit, GOOD_WAYPOINT_RADIUS_M)}`, true];
};

const fenceRadius: Check = ({ settings, limits: { fenceRadius: limit } }) =>
  limit && [
    'planned',
    `${is(settings, limit.parameter)}, so targets beyond that are left to others`,
  ];

const ceiling: Check = ({ vehicle, settings, limits: { ceiling: limit } }) => {
  if (!limit) return undefined;
  const [fact, needed] = [is(settings, limit.parameter), vehicle.altitude + INSIDE_FENCE_M.ceiling];
  if (limit.figure >= needed) return ['planned', `${fact}, and routes stay under that`];
  const harm = `so it cannot fly at its altitude of ${vehicle.altitude} m, and gets no work`;
  return ['unsafe', `${fact}, ${harm}: ${setTo(limit, vehicle.altitude + 20)}`, true];
};

const zoneFence: Check = ({ vehicle, settings, fenceClearance }) => {
  if (!vehicle.uploadsFence || fenceClearance === undefined) return undefined;
  const {
    GF_ACTION = 2,
    FENCE_ENABLE,
    FENCE_TYPE = FENCE_KINDS.polygons,
    FENCE_ACTION,
  } = settings.parameters;
  const [name, cure] =
    (
      [
        ['GF_ACTION', GF_ACTION < 2 && 'set it to 2'],
        [
          'FENCE_ENABLE',
          FENCE_ENABLE === 0 &&
            !settings.parameters.FENCE_AUTOENABLE &&
            'set FENCE_TYPE to 4, and then it to 1',
        ],
        [
          'FENCE_TYPE',
          !(FENCE_TYPE & FENCE_KINDS.polygons) && `set it to ${FENCE_TYPE + FENCE_KINDS.polygons}`,
        ],
        ['FENCE_ACTION', FENCE_ACTION === 0 && 'set it to 1'],
      ] as const
    ).find(([, cure]) => cure) ?? [];
  if (!name) return ['ok', 'the fence that it is sent is enforced'];
  return ['warn', `${is(settings, name)}, so the fence that it is sent is not enforced: ${cure}`];
};

const batteryFailsafe: Check = ({ vehicle, settings, limits }) => {
  const {
    COM_LOW_BAT_ACT,
    BATT_FS_LOW_ACT,
    BATT_FS_CRT_ACT,
    BATT_CAPACITY = 0,
  } = settings.parameters;
  const [limit, reserve] = [limits.failsafeCharge, reserveWithin(vehicle, limits)];
  const off = (name: Parameter, cure: string): [Verdict, string] => [
    'unsafe',
    `${is(settings, name)}, so no failsafe acts on an empty battery: ${cure}`,
  ];
  if (limit) {
    const fact = is(settings, limit.parameter);
    const kept = `so it lands with ${Math.round(100 * reserve)}%, and not ${Math.round(100 * vehicle.reserve)}%`;
    if (reserve === vehicle.reserve) return ['ok', `${fact}, which is under its reserve`];
    // At what charge a voltage is reached depends on the pack and its load.
    if (!Number.isNaN(limit.unit)) return ['planned', `${fact}, ${kept}`];
    return [
      'warn',
      `${fact}, ${kept}, and may still return early: set it to 3.4 V for each cell`,
      true,
    ];
  }
  if (COM_LOW_BAT_ACT !== undefined)
    return COM_LOW_BAT_ACT === 0 ? off('COM_LOW_BAT_ACT', 'set it to 3') : undefined;
  if (BATT_FS_LOW_ACT === undefined) return undefined;
  if (!BATT_FS_LOW_ACT && !BATT_FS_CRT_ACT) return off('BATT_FS_LOW_ACT', 'set it to 2');
  const byCount = `BATT_LOW_MAH to ${Math.round(BATT_CAPACITY / 10)}`;
  return off('BATT_LOW_VOLT', `set it to 3.4 V for each cell, or ${byCount}`);
};

const linkFailsafe: Check = ({ settings }) => {
  const [name, good] =
    settings.autopilot === 'px4' ? (['NAV_DLL_ACT', 2] as const) : (['FS_GCS_ENABLE', 1] as const);
  const value = settings.parameters[name];
  if (value !== 0) return value ? ['ok', is(settings, name)] : undefined;
  return [
    'unsafe',
    `${name} is 0, so no failsafe acts when the ground station is lost: set it to ${good}`,
  ];
};

const returnAltitude: Check = ({
  settings,
  limits: { returnAltitude: limit },
  returnAltitude: needed,
}) => {
  if (!limit || needed === undefined || !(limit.parameter in settings.parameters)) return undefined;
  const fact = is(settings, limit.parameter);
  if (limit.figure >= needed) return ['ok', `${fact}, and a return clears the ground`];
  return [
    'unsafe',
    `${fact}, so a failsafe's return would fly into the ground or just over it: ${setTo(limit, needed)}`,
  ];
};

const missionsInFlight: Check = ({ settings }) => {
  const { MIS_TKO_LAND_REQ = 0, MIS_RESTART } = settings.parameters;
  if ([1, 3, 4].includes(MIS_TKO_LAND_REQ))
    return [
      'unsafe',
      `${is(settings, 'MIS_TKO_LAND_REQ')}, so it rejects routes that are made in flight: set it to 0`,
    ];
  if (!MIS_RESTART) return undefined;
  return [
    'unsafe',
    `${is(settings, 'MIS_RESTART')}, so it goes back to an old route after a takeover: set it to 0`,
  ];
};

const unread: Check = ({ settings: { autopilot, parameters } }) => {
  const names = parametersOf(autopilot).filter((name) => !(name in parameters));
  if (names.length === 0) return undefined;
  if (Object.keys(parameters).length === 0)
    return ['warn', 'No parameter could be read, so check them yourself'];
  return [
    'warn',
    `${names.join(', ')} could not be read, so check ${names.length > 1 ? 'them' : 'it'} yourself`,
  ];
};

const CHECKS: Record<string, Check> = {
  ...Object.fromEntries(SPEEDS.map((speed) => [SPEED_ITEMS[speed], speedCheck(speed)])),
  airspeed,
  'waypoint radius': waypointRadius,
  'fence radius': fenceRadius,
  ceiling,
  'fence of zones': zoneFence,
  'battery failsafe': batteryFailsafe,
  'link failsafe': linkFailsafe,
  'return altitude': returnAltitude,
  'missions in flight': missionsInFlight,
  parameters: unread,
};

export function checklistOf(subject: Subject): Finding[] {
  return Object.entries(CHECKS).flatMap(([item, check]) => {
    const found = check(subject);
    if (!found) return [];
    const [verdict, detail, limitsRoutes = verdict === 'planned'] = found;
    return { item, verdict, detail, limitsRoutes };
  });
}
