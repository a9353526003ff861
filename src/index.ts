// The library. What is exported here keeps working in later releases; nothing else is promised.

export {
  airframeFrom,
  type Airframe,
  CALM,
  type Handling,
  type Wind,
  windFrom,
} from './energy/airframe';
export { readMission, type ReadMissionOptions } from './formats/mission-file';
export { readTerrain, type ReadTerrainOptions } from './formats/terrain';
export type { Geofence, HeightLimit, Zone } from './geo/fence/zone';
export type { Position } from './geo/geodesic';
export type { Terrain } from './geo/terrain/terrain';
export { InputError } from './input-error';
export { Dispatcher, type DispatcherListener } from './dispatch/dispatcher';
export type { MissionEvent } from './mission/events';
export type {
  Leg,
  Mission,
  Plan,
  PlannerSettings,
  Route,
  RouteStatus,
  Target,
  Unassigned,
  Vehicle,
  Waypoint,
} from './mission/model';
export type { Risk, Schedule, ScheduledVisit, Sortie } from './mission/schedule';
export { planMission } from './routing/plan';
export { planWholeJob } from './routing/whole-job';
export type { Alarm, FleetStatus, FlightState, VehicleStatus } from './mission/status';
export type { Metric } from './planner/metric';
export type { Agent, Problem, Routes } from './planner/problem';
export {
  type Progress,
  type Solution,
  solve,
  type SolveOptions,
  type SolverName,
} from './planner/solve';
