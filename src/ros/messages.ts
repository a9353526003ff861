// The messages that we use, as rclnodejs hands them over. Standard ones list only our fields.

export interface Time {
  sec: number;
  nanosec: number;
}

export interface Header {
  stamp: Time;
  frame_id: string;
}

interface Point {
  x: number;
  y: number;
  z: number;
}

export interface TargetArrayMessage {
  targets: { id: string; latitude: number; longitude: number; reward: number; dwell: number }[];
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
  status: number;
  revision: number;
  airborne: boolean;
  charge: number;
  landing_charge: number;
  targets_left: number;
  targets_visited: number;
  reward_collected: number;
}

export interface FleetStatusMessage {
  header: Header;
  vehicles: VehicleStatusMessage[];
  targets_open: number;
  targets_planned: number;
  targets_visited: number;
  reward_planned: number;
  reward_collected: number;
}

export interface PathMessage {
  header: Header;
  poses: { header: Header; pose: { position: Point; orientation: Point & { w: number } } }[];
}

export interface NavSatFixMessage {
  status: { status: number };
  latitude: number;
  longitude: number;
  altitude: number;
}

export interface Messages {
  'sortie_planner/msg/TargetArray': TargetArrayMessage;
  'sortie_planner/msg/Route': RouteMessage;
  'sortie_planner/msg/FleetStatus': FleetStatusMessage;
  'nav_msgs/msg/Path': PathMessage;
  'sensor_msgs/msg/BatteryState': { percentage: number };
  'sensor_msgs/msg/NavSatFix': NavSatFixMessage;
  'std_msgs/msg/String': { data: string };
  'rosgraph_msgs/msg/Clock': { clock: Time };
}
