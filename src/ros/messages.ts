// The messages that we use, as plain objects. Standard ones list only our fields.

export interface Time {
  sec: number;
  nanosec: number;
}

export interface Header {
  stamp: Time;
  frame_id: string;
}

export interface Vector3 {
  x: number;
  y: number;
  z: number;
}

export interface TargetArrayMessage {
  targets: { id: string; latitude: number; longitude: number; reward: number; dwell: number }[];
}

export type TaskMessage = TargetArrayMessage['targets'][number] & {
  not_before: number;
  deadline: number;
  required: boolean;
  needs: string[];
};

export interface SortieMessage {
  vehicle: string;
  pack: number;
  firm: boolean;
  swap_start_s: number;
  swap_end_s: number;
  start_s: number;
  end_s: number;
  reward: number;
  target_ids: string[];
  arrivals_s: number[];
}

export interface ScheduleMessage {
  header: Header;
  now_s: number;
  start_time: number;
  end_by: number;
  sorties: SortieMessage[];
  at_risk: string[];
}

export interface WaypointMessage {
  kind: number;
  target_id: string;
  latitude: number;
  longitude: number;
  altitude: number;
  dwell: number;
}

export interface RouteMessage {
  header: Header;
  vehicle: string;
  revision: number;
  status: number;
  speed: number;
  waypoints: WaypointMessage[];
  distance_m: number;
  duration_s: number;
  energy_wh: number;
  available_wh: number;
}

export interface VehicleStatusMessage {
  name: string;
  state: number;
  status: number;
  revision: number;
  airborne: boolean;
  latitude: number;
  longitude: number;
  charge: number;
  landing_charge: number;
  seconds_left: number;
  drain: number;
  targets_left: number;
  targets_visited: number;
  reward_collected: number;
}

export interface AlarmMessage {
  code: number;
  level: number;
  vehicle: string;
  message: string;
}

export interface UnplannedMessage {
  reason: number;
  detail: string;
  ids: string[];
}

export interface FleetStatusMessage {
  header: Header;
  vehicles: VehicleStatusMessage[];
  alarms: AlarmMessage[];
  wind: Vector3;
  unplanned: UnplannedMessage[];
  targets_open: number;
  targets_planned: number;
  targets_visited: number;
  reward_planned: number;
  reward_collected: number;
}

export interface PathMessage {
  header: Header;
  poses: { header: Header; pose: { position: Vector3; orientation: Vector3 & { w: number } } }[];
}

export interface NavSatFixMessage {
  header?: Pick<Header, 'frame_id'>;
  status: { status: number };
  latitude: number;
  longitude: number;
  altitude: number;
}

export interface BatteryStateMessage {
  header: Pick<Header, 'frame_id'>;
  percentage: number;
  voltage: number;
  current: number;
  present: boolean;
  location: string;
}

export interface DiagnosticStatusMessage {
  level: number;
  name: string;
  message: string;
  hardware_id: string;
  values: { key: string; value: string }[];
}

export interface DiagnosticArrayMessage {
  header: Header;
  status: DiagnosticStatusMessage[];
}

export interface Colour {
  r: number;
  g: number;
  b: number;
  a: number;
}

export interface MarkerMessage {
  header: Header;
  action: number;
  ns?: string;
  id?: number;
  type?: number;
  pose?: { position?: Vector3; orientation: Vector3 & { w: number } };
  scale?: Vector3;
  color?: Colour;
  points?: Vector3[];
  text?: string;
}

export interface PointStampedMessage {
  header: Header;
  point: Vector3;
}

export interface StateMessage {
  connected: boolean;
  armed: boolean;
  mode: string;
  system_status?: number;
}

export interface MavlinkMessage extends Record<
  | 'framing_status'
  | 'magic'
  | 'len'
  | 'incompat_flags'
  | 'compat_flags'
  | 'seq'
  | 'sysid'
  | 'compid'
  | 'msgid'
  | 'checksum',
  number
> {
  payload64: Iterable<bigint>;
  signature: Iterable<number>;
}

export interface ExtendedStateMessage {
  landed_state: number;
}

export interface MavrosWaypointMessage {
  frame: number;
  command: number;
  is_current: boolean;
  autocontinue: boolean;
  param1: number;
  param2: number;
  param3: number;
  param4: number;
  x_lat: number;
  y_long: number;
  z_alt: number;
}

export interface TransformMessage {
  header: Header;
  child_frame_id: string;
  transform: { rotation: { w: number } };
}

export interface Messages {
  'mavros_msgs/msg/WaypointList': { current_seq: number; waypoints: MavrosWaypointMessage[] };
  'mavros_msgs/msg/Mavlink': MavlinkMessage;
  'mavros_msgs/msg/StatusEvent': { px4_id: number };
  'mavros_msgs/msg/StatusText': { text: string };
  'px4_msgs/msg/BatteryStatus': {
    connected: boolean;
    voltage_v: number;
    current_a: number;
    remaining: number;
  };
  'px4_msgs/msg/VehicleGlobalPosition': {
    lat: number;
    lon: number;
    alt: number;
    /** Since PX4 1.16. */
    lat_lon_valid?: boolean;
    alt_valid?: boolean;
  };
  'px4_msgs/msg/VehicleStatus': { arming_state: number; nav_state: number; failsafe?: boolean };
  'px4_msgs/msg/VehicleLandDetected': { landed: boolean };
  'tf2_msgs/msg/TFMessage': { transforms: TransformMessage[] };
  'mavros_msgs/msg/State': StateMessage;
  'mavros_msgs/msg/ExtendedState': ExtendedStateMessage;
  'visualization_msgs/msg/MarkerArray': { markers: MarkerMessage[] };
  'geometry_msgs/msg/PointStamped': PointStampedMessage;
  'sortie_planner/msg/TargetArray': TargetArrayMessage;
  'sortie_planner/msg/TaskArray': { tasks: TaskMessage[] };
  'sortie_planner/msg/Schedule': ScheduleMessage;
  'sortie_planner/msg/Route': RouteMessage;
  'sortie_planner/msg/FleetStatus': FleetStatusMessage;
  'nav_msgs/msg/Path': PathMessage;
  'sensor_msgs/msg/BatteryState': BatteryStateMessage;
  'geometry_msgs/msg/Vector3Stamped': { vector: Vector3 };
  'diagnostic_msgs/msg/DiagnosticArray': DiagnosticArrayMessage;
  'sensor_msgs/msg/NavSatFix': NavSatFixMessage;
  'std_msgs/msg/String': { data: string };
  'rosgraph_msgs/msg/Clock': { clock: Time };
}
