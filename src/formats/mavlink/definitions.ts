// The MAVLink messages that Sortie sends or hears: the id of each, the byte that its checksum ends
// with, and its fields in the order of the wire. Trailing fields that are not used are left out.

/** In a heartbeat's `base_mode`. */
export const ARMED = 128;

const TARGET = { target_system: 'u8', target_component: 'u8' } as const;
const ITEM_REQUEST = { seq: 'u16', ...TARGET, mission_type: 'u8' } as const;
const FOUR_PARAMS = { param1: 'f32', param2: 'f32', param3: 'f32', param4: 'f32' } as const;

// prettier-ignore
export const DEFINITIONS = {
  HEARTBEAT: [0, 50, {
    custom_mode: 'u32', type: 'u8', autopilot: 'u8', base_mode: 'u8', system_status: 'u8',
    mavlink_version: 'u8',
  }],
  SYS_STATUS: [1, 124, {
    onboard_control_sensors_present: 'u32', onboard_control_sensors_enabled: 'u32',
    onboard_control_sensors_health: 'u32', load: 'u16', voltage_battery: 'u16',
    current_battery: 'i16', drop_rate_comm: 'u16', errors_comm: 'u16', errors_count1: 'u16',
    errors_count2: 'u16', errors_count3: 'u16', errors_count4: 'u16', battery_remaining: 'i8',
  }],
  PARAM_REQUEST_READ: [20, 214, { param_index: 'i16', ...TARGET, param_id: 'char[16]' }],
  // Its value is taken as bits, because PX4 puts an integer's into the float.
  PARAM_VALUE: [22, 220, {
    param_value: 'i32', param_count: 'u16', param_index: 'u16', param_id: 'char[16]',
    param_type: 'u8',
  }],
  GPS_RAW_INT: [24, 24, {
    time_usec: 'u32[2]', lat: 'i32', lon: 'i32', alt: 'i32', eph: 'u16', epv: 'u16', vel: 'u16',
    cog: 'u16', fix_type: 'u8',
  }],
  ATTITUDE: [30, 39, { time_boot_ms: 'u32', roll: 'f32', pitch: 'f32', yaw: 'f32' }],
  GLOBAL_POSITION_INT: [33, 104, {
    time_boot_ms: 'u32', lat: 'i32', lon: 'i32', alt: 'i32', relative_alt: 'i32', vx: 'i16',
    vy: 'i16', vz: 'i16',
  }],
  MISSION_WRITE_PARTIAL_LIST: [38, 9, {
    start_index: 'i16', end_index: 'i16', ...TARGET, mission_type: 'u8',
  }],
  MISSION_REQUEST: [40, 230, ITEM_REQUEST],
  MISSION_SET_CURRENT: [41, 28, { seq: 'u16', ...TARGET }],
  MISSION_CURRENT: [42, 28, { seq: 'u16' }],
  MISSION_REQUEST_LIST: [43, 132, { ...TARGET, mission_type: 'u8' }],
  MISSION_COUNT: [44, 221, { count: 'u16', ...TARGET, mission_type: 'u8' }],
  MISSION_CLEAR_ALL: [45, 232, { ...TARGET, mission_type: 'u8' }],
  MISSION_ACK: [47, 153, { ...TARGET, type: 'u8', mission_type: 'u8' }],
  MISSION_REQUEST_INT: [51, 196, ITEM_REQUEST],
  REQUEST_DATA_STREAM: [66, 148, {
    req_message_rate: 'u16', ...TARGET, req_stream_id: 'u8', start_stop: 'u8',
  }],
  MISSION_ITEM_INT: [73, 38, {
    ...FOUR_PARAMS, x: 'i32', y: 'i32', z: 'f32', seq: 'u16', command: 'u16', ...TARGET,
    frame: 'u8', current: 'u8', autocontinue: 'u8', mission_type: 'u8',
  }],
  COMMAND_LONG: [76, 152, {
    ...FOUR_PARAMS, param5: 'f32', param6: 'f32', param7: 'f32', command: 'u16', ...TARGET,
    confirmation: 'u8',
  }],
  BATTERY_STATUS: [147, 154, {
    current_consumed: 'i32', energy_consumed: 'i32', temperature: 'i16', voltages: 'u16[10]',
    current_battery: 'i16', id: 'u8', battery_function: 'u8', type: 'u8', battery_remaining: 'i8',
    time_remaining: 'i32', charge_state: 'u8', voltages_ext: 'u16[4]',
  }],
  WIND: [168, 1, { direction: 'f32', speed: 'f32' }],
  EKF_STATUS_REPORT: [193, 71, {
    velocity_variance: 'f32', pos_horiz_variance: 'f32', pos_vert_variance: 'f32',
    compass_variance: 'f32', terrain_alt_variance: 'f32', flags: 'u16',
  }],
  ESTIMATOR_STATUS: [230, 163, {
    time_usec: 'u32[2]', vel_ratio: 'f32', pos_horiz_ratio: 'f32', pos_vert_ratio: 'f32',
    mag_ratio: 'f32', hagl_ratio: 'f32', tas_ratio: 'f32', pos_horiz_accuracy: 'f32',
    pos_vert_accuracy: 'f32', flags: 'u16',
  }],
  WIND_COV: [231, 105, { time_usec: 'u32[2]', wind_x: 'f32', wind_y: 'f32' }],
  EXTENDED_SYS_STATE: [245, 130, { vtol_state: 'u8', landed_state: 'u8' }],
  STATUSTEXT: [253, 83, { severity: 'u8', text: 'char[50]' }],
  EVENT: [410, 160, { id: 'u32' }],
} as const;

export type MessageName = keyof typeof DEFINITIONS;

type Layout<Name extends MessageName> = (typeof DEFINITIONS)[Name][2];
type ValueOf<Type> = Type extends `char[${string}`
  ? string
  : Type extends `${string}]`
    ? number[]
    : number;

export type Fields<Name extends MessageName> = {
  -readonly [Field in keyof Layout<Name>]: ValueOf<Layout<Name>[Field]>;
};

export type Message<Name extends MessageName = MessageName> = {
  [One in Name]: { name: One } & Fields<One>;
}[Name];

/** A field that is left out is 0. */
export type Draft = { [One in MessageName]: { name: One } & Partial<Fields<One>> }[MessageName];
