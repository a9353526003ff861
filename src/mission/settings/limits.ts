// What an autopilot's parameters allow, in metres, seconds and shares of a pack.
import { type Airframe, atCruiseSpeed } from '../../energy/airframe';
import { chargeAtCellVolts, USUAL_SAG_VOLTS } from '../../energy/lipo';
import type { Vehicle } from '../model';
import type { Parameter, Settings } from './parameters';

/** ArduPilot's FENCE_TYPE is a sum of these. */
export const FENCE_KINDS = { ceiling: 1, circle: 2, polygons: 4 };
/** A failsafe goes by the autopilot's own reading, so a flight ends this far above it. */
const ABOVE_FAILSAFE = 0.03;
/** No pack that still flies comes down to this many volts a cell. */
const DEAD_CELL_VOLTS = 2.9;
const CM = 0.01;

/** A figure, and the parameter that sets it. */
export interface Limit {
  figure: number;
  parameter: Parameter;
  /** The figure for a value of 1. */
  unit: number;
}

export const SPEEDS = [
  'cruiseSpeed',
  'climbSpeed',
  'descentSpeed',
  'landingSpeed',
  'acceleration',
] as const;

/** One that does not apply, or could not be read, is left out. */
export type Limits = Partial<
  Record<
    | (typeof SPEEDS)[number]
    | 'waypointRadius'
    | 'fenceRadius'
    | 'ceiling'
    | 'returnAltitude'
    | 'leanDegrees'
    | 'failsafeCharge',
    Limit
  >
>;

/** The least of some parameters. A value of 0 turns each of them off. */
function least({ parameters }: Settings, unit: number, ...names: Parameter[]): Limit | undefined {
  return names
    .map((parameter) => ({ figure: unit * (parameters[parameter] ?? 0), parameter, unit }))
    .filter(({ figure }) => figure > 0)
    .sort((a, b) => a.figure - b.figure)
    .at(0);
}

function ofPx4(settings: Settings): Limits {
  const { GF_ACTION = 0, COM_LOW_BAT_ACT = 0 } = settings.parameters;
  const of = (...names: Parameter[]): Limit | undefined => least(settings, 1, ...names);
  // Lower values only warn.
  const [isFenced, hasFailsafe] = [GF_ACTION > 1, COM_LOW_BAT_ACT > 0];
  return {
    cruiseSpeed: of('MPC_XY_VEL_MAX'),
    climbSpeed: of('MPC_Z_V_AUTO_UP', 'MPC_Z_VEL_MAX_UP'),
    descentSpeed: of('MPC_Z_V_AUTO_DN', 'MPC_Z_VEL_MAX_DN'),
    landingSpeed: of('MPC_LAND_SPEED'),
    acceleration: of('MPC_ACC_HOR'),
    waypointRadius: of('NAV_ACC_RAD'),
    fenceRadius: isFenced ? of('GF_MAX_HOR_DIST') : undefined,
    ceiling: isFenced ? of('GF_MAX_VER_DIST') : undefined,
    returnAltitude: { figure: 0, parameter: 'RTL_RETURN_ALT', unit: 1, ...of('RTL_RETURN_ALT') },
    leanDegrees: of('MPC_TILTMAX_AIR'),
    failsafeCharge: hasFailsafe ? of('BAT_CRIT_THR') : undefined,
  };
}

/** The first threshold that a pack of so many `cells` comes to. A voltage gives the charge only roughly. */
function arduPilotFailsafe({ parameters }: Settings, cells: number): Limit | undefined {
  const sag = parameters.BATT_FS_VOLTSRC === 1 ? 0 : USUAL_SAG_VOLTS;
  const thresholds = (['LOW', 'CRT'] as const).flatMap((level): Limit[] => {
    if (!parameters[`BATT_FS_${level}_ACT`]) return [];
    const [byCount, byVolts] = [`BATT_${level}_MAH`, `BATT_${level}_VOLT`] as const;
    const unit = 1 / (parameters.BATT_CAPACITY || Infinity);
    const [counted, volts] = [unit * (parameters[byCount] ?? 0), parameters[byVolts] ?? 0];
    // Until the pack has been heard, any threshold may be one that it comes to.
    const isReached = volts > 0 && !(volts / cells < DEAD_CELL_VOLTS);
    const figure = chargeAtCellVolts(volts / cells + sag) || 0;
    return [
      ...(counted > 0 ? [{ figure: counted, parameter: byCount, unit }] : []),
      ...(isReached ? [{ figure, parameter: byVolts, unit: NaN }] : []),
    ];
  });
  return thresholds.sort((a, b) => b.figure - a.figure).at(0);
}

/** Its missions set their own speed, whatever WPNAV_SPEED is. */
function ofArduPilot(settings: Settings, cells: number): Limits {
  const {
    FENCE_ENABLE,
    FENCE_AUTOENABLE,
    FENCE_ACTION,
    FENCE_TYPE = 0,
    RTL_ALT_TYPE,
  } = settings.parameters;
  const of = (...names: Parameter[]): Limit | undefined => least(settings, CM, ...names);
  const fence = (kind: number, name: Parameter): Limit | undefined =>
    (FENCE_ENABLE || FENCE_AUTOENABLE) && FENCE_ACTION !== 0 && FENCE_TYPE & kind
      ? least(settings, 1, name)
      : undefined;
  const followsTerrain = RTL_ALT_TYPE === 1;
  return {
    climbSpeed: of('WPNAV_SPEED_UP'),
    descentSpeed: of('WPNAV_SPEED_DN', 'LAND_SPEED_HIGH'),
    landingSpeed: of('LAND_SPEED'),
    acceleration: of('WPNAV_ACCEL'),
    waypointRadius: of('WPNAV_RADIUS'),
    fenceRadius: fence(FENCE_KINDS.circle, 'FENCE_RADIUS'),
    ceiling: fence(FENCE_KINDS.ceiling, 'FENCE_ALT_MAX'),
    returnAltitude: followsTerrain
      ? undefined
      : { figure: 0, parameter: 'RTL_ALT', unit: CM, ...of('RTL_ALT') },
    leanDegrees: of('ANGLE_MAX'),
    failsafeCharge: arduPilotFailsafe(settings, cells),
  };
}

/** `cells` are those of the pack, or NaN. */
export function limitsOf(settings: Settings, cells = NaN): Limits {
  return settings.autopilot === 'px4' ? ofPx4(settings) : ofArduPilot(settings, cells);
}

/** A limit only ever slows it: a faster autopilot does not show that the aircraft is as fast. */
export function airframeWithin(given: Airframe, limits: Limits): Airframe {
  const within = (speed: (typeof SPEEDS)[number], most: number): number =>
    Math.min(most, limits[speed]?.figure ?? Infinity);
  const descentSpeed = within('descentSpeed', given.descentSpeed);
  return {
    ...atCruiseSpeed(given, within('cruiseSpeed', given.cruiseSpeed)),
    climbSpeed: within('climbSpeed', given.climbSpeed),
    descentSpeed,
    landingSpeed: within('landingSpeed', Math.min(descentSpeed, given.landingSpeed ?? Infinity)),
    acceleration: within('acceleration', given.acceleration),
  };
}

/** So that no failsafe cuts a route short. */
export function reserveWithin({ reserve }: Vehicle, { failsafeCharge }: Limits): number {
  return failsafeCharge
    ? Math.max(reserve, Math.min(1, failsafeCharge.figure + ABOVE_FAILSAFE))
    : reserve;
}
