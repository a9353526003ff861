// The parameters of each autopilot that bear on a mission.
import type { Autopilot } from '../model';

/** As PX4 1.16 ships for a multirotor, and ArduCopter 4.6. */
export const DEFAULTS = {
  px4: {
    ...{ MPC_XY_VEL_MAX: 12, MPC_ACC_HOR: 3, MPC_TILTMAX_AIR: 45, NAV_ACC_RAD: 2 },
    ...{ MPC_Z_V_AUTO_UP: 3, MPC_Z_VEL_MAX_UP: 3, MPC_Z_V_AUTO_DN: 1.5, MPC_Z_VEL_MAX_DN: 1.5 },
    ...{ MPC_LAND_SPEED: 0.7, GF_ACTION: 2, GF_MAX_HOR_DIST: 0, GF_MAX_VER_DIST: 0 },
    ...{ COM_LOW_BAT_ACT: 0, BAT_CRIT_THR: 0.07, NAV_DLL_ACT: 0, RTL_RETURN_ALT: 30 },
    MIS_TKO_LAND_REQ: 0,
  },
  ardupilot: {
    ...{ WPNAV_SPEED_UP: 250, WPNAV_SPEED_DN: 150, WPNAV_ACCEL: 250, WPNAV_RADIUS: 200 },
    ...{ LAND_SPEED: 50, LAND_SPEED_HIGH: 0, ANGLE_MAX: 3000, RTL_ALT: 1500, RTL_ALT_TYPE: 0 },
    ...{ FENCE_ENABLE: 0, FENCE_TYPE: 7, FENCE_ACTION: 1, FENCE_RADIUS: 300, FENCE_ALT_MAX: 100 },
    ...{ BATT_FS_LOW_ACT: 0, BATT_LOW_VOLT: 10.5, BATT_LOW_MAH: 0, BATT_CAPACITY: 3300 },
    ...{ BATT_FS_CRT_ACT: 0, BATT_CRT_VOLT: 0, BATT_CRT_MAH: 0, BATT_FS_VOLTSRC: 0 },
    ...{ FENCE_AUTOENABLE: 0, FS_GCS_ENABLE: 0, MIS_RESTART: 0 },
  },
} satisfies Record<Autopilot, Record<string, number>>;

export type Parameter = keyof (typeof DEFAULTS)['px4'] | keyof (typeof DEFAULTS)['ardupilot'];

/** What has been read from one autopilot. A parameter that it did not give is left out. */
export interface Settings {
  autopilot: Autopilot;
  parameters: Partial<Record<Parameter, number>>;
}

export function parametersOf(autopilot: Autopilot): Parameter[] {
  return Object.keys(DEFAULTS[autopilot]) as Parameter[];
}

export function defaultSettings(autopilot: Autopilot): Settings {
  return { autopilot, parameters: DEFAULTS[autopilot] };
}
