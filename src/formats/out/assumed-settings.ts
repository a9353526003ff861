// A mission in a file cannot ask its autopilot, so it comes with the settings that it takes for granted.
import { airframeWith } from '../../mission/autopilots';
import { type Route, SMALLEST_ARDUPILOT_ITEMS, type Vehicle } from '../../mission/model';
import { GOOD_WAYPOINT_RADIUS_M, INSIDE_FENCE_M, rounded } from '../../mission/settings/checklist';
import { limitsOf, SPEEDS } from '../../mission/settings/limits';
import { defaultSettings, type Parameter } from '../../mission/settings/parameters';
import { metresBetween } from '../../geo/geodesic';
import type { Ground } from '../../routing/terrain/ground';
import { returnAltitudeFor } from '../../routing/terrain/return-altitude';
import { autopilotOf, missionItems } from './mission-items';

export const ASSUMED_SETTINGS = 'autopilot-settings.txt';

interface Assumption {
  parameter: Parameter;
  /** Such as "3 or more". */
  need: string;
  /** Whether an autopilot as it ships would fly the mission otherwise than planned. */
  differs?: boolean;
}

/** One vehicle's sorties. */
export interface Flights {
  vehicle: Vehicle;
  routes: Route[];
  ground?: Ground;
  homeElevation?: number;
}

function ofHandling({ vehicle, routes }: Flights): Assumption[] {
  const autopilot = autopilotOf(vehicle);
  const limits = limitsOf(defaultSettings(autopilot));
  const speeds = routes.flatMap(({ waypoints, speed }) =>
    waypoints.map((one) => one.speed ?? speed),
  );
  const cruiseSpeed = speeds.reduce((a, b) => Math.max(a, b));
  const airframe = { ...airframeWith(vehicle, autopilot), cruiseSpeed };
  const radius = limits.waypointRadius!;
  return [
    ...SPEEDS.flatMap((speed) => {
      const [limit, wanted = 0] = [limits[speed], airframe[speed]];
      if (!limit) return [];
      const differs = rounded(limit.figure) < rounded(wanted);
      return {
        parameter: limit.parameter,
        need: `${rounded(wanted / limit.unit)} or more`,
        differs,
      };
    }),
    {
      parameter: radius.parameter,
      need: `${rounded(GOOD_WAYPOINT_RADIUS_M / radius.unit)} or less`,
    },
  ];
}

function ofBounds({ vehicle, routes, ground, homeElevation }: Flights): Assumption[] {
  const autopilot = autopilotOf(vehicle);
  const waypoints = routes.flatMap((route) => route.waypoints);
  const most = (measure: (one: (typeof waypoints)[number]) => number): number =>
    Math.ceil(waypoints.reduce((far, one) => Math.max(far, measure(one)), 0));
  const radius = most((one) => metresBetween(waypoints.at(-1)!, one)) + INSIDE_FENCE_M.radius;
  const ceiling = most((one) => one.altitude) + INSIDE_FENCE_M.ceiling;
  const isPx4 = autopilot === 'px4';
  const orOff = isPx4 ? 'or more, or 0' : 'or more, if FENCE_TYPE has it';
  const usual = limitsOf(defaultSettings(autopilot)).returnAltitude!;
  const clears =
    ground && homeElevation !== undefined
      ? Math.max(...routes.map((route) => returnAltitudeFor(route, ground, homeElevation)))
      : 0;
  const forReturn = { parameter: usual.parameter, need: `${rounded(clears / usual.unit)} or more` };
  return [
    { parameter: isPx4 ? 'GF_MAX_HOR_DIST' : 'FENCE_RADIUS', need: `${radius} ${orOff}` },
    { parameter: isPx4 ? 'GF_MAX_VER_DIST' : 'FENCE_ALT_MAX', need: `${ceiling} ${orOff}` },
    ...(clears > 0 ? [{ ...forReturn, differs: clears > usual.figure }] : []),
  ];
}

function ofFailsafes({ vehicle }: Flights): Assumption[] {
  if (autopilotOf(vehicle) === 'px4') {
    return [
      { parameter: 'COM_LOW_BAT_ACT', need: '3' },
      { parameter: 'BAT_CRIT_THR', need: `under ${vehicle.reserve}` },
      { parameter: 'NAV_DLL_ACT', need: '2' },
    ];
  }
  return [
    { parameter: 'BATT_FS_LOW_ACT', need: '2' },
    { parameter: 'BATT_LOW_MAH', need: `under ${vehicle.reserve} of BATT_CAPACITY` },
    { parameter: 'FS_GCS_ENABLE', need: '1' },
  ];
}

/** The part of the list for one vehicle. Nothing for one that stays on the ground. */
export function assumedSettings(all: Flights, warn: (message: string) => void): string[] {
  const flights = { ...all, routes: all.routes.filter(({ waypoints }) => waypoints.length > 0) };
  const { vehicle, routes } = flights;
  if (routes.length === 0) return [];
  const autopilot = autopilotOf(vehicle);
  const { parameters } = defaultSettings(autopilot);
  const assumptions = [ofHandling, ofBounds, ofFailsafes].flatMap((of) => of(flights));
  for (const { parameter, need } of assumptions.filter(({ differs }) => differs))
    warn(
      `its mission needs ${parameter} to be ${need}, but the default is ${parameters[parameter]}`,
    );
  const items =
    1 + Math.max(...routes.map((route) => missionItems(route, autopilot, false).length));
  if (autopilot === 'ardupilot' && items > SMALLEST_ARDUPILOT_ITEMS)
    warn(
      `its mission has ${items} items, and the smallest boards hold ${SMALLEST_ARDUPILOT_ITEMS}`,
    );
  const line = (name: string, shipped: unknown, need: string): string =>
    `${name.padEnd(18)}${String(shipped).padEnd(9)}${need}`;
  return [
    `${vehicle.name} (${autopilot})`,
    line('parameter', 'default', 'must be'),
    ...assumptions.map(({ parameter, need }) => line(parameter, parameters[parameter], need)),
    '',
  ];
}

export const ASSUMED_SETTINGS_HEADING = [
  'These missions take the settings below for granted. Both autopilots ship with their battery and',
  'link failsafes off. `sortie check` compares a connected autopilot with the mission.',
  '',
];
