// Flies a scenario in Gazebo as fast as the planner keeps up with it.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type {
  FleetStatusMessage,
  RouteMessage,
  VehicleStatusMessage,
} from '../../src/ros/messages';
import { startNode, stopRos } from '../../src/ros/rcl';
import type { Program, World } from '../ros/harness';
import { writeGeoTiff } from '../support/terrain';
import { Bridge } from './bridge';
import { isGrounded } from './follower';
import { type Frame, Gazebo } from './gazebo';
import {
  geoJsonOf,
  GROUND_ALTITUDE_M,
  groundAt,
  missionOf,
  placeOf,
  positionOf,
  type Scenario,
} from './scenario';
import { FRAME_S } from './world';

/** How far Gazebo may be ahead of the planner's last status: well within `telemetry_timeout`. */
const LEAD_S = 1.5;
/** A flight is over when every vehicle has stood for this long. */
const REST_S = 10;
/** Longer than any pack lasts. */
const LONGEST_S = 900;

export interface Flight {
  frames: Frame[];
  routes: RouteMessage[];
  /** The planner's last word. */
  status: FleetStatusMessage;
  log: string;
}

/** Posts about 10 m apart, for 1 km about home. */
function writeTerrain(world: World, scenario: Scenario): string {
  const { latitude, longitude } = positionOf({ east: -1000, north: 1000 });
  return writeGeoTiff(path.join(world.folder, 'ground.tif'), {
    ...{ width: 270, height: 180, first: [longitude, latitude], step: 1e-4 },
    valueAt: (x, y) =>
      GROUND_ALTITUDE_M + groundAt(scenario, placeOf({ latitude: y, longitude: x })),
  });
}

function startPlanner(world: World, scenario: Scenario): Program {
  const mission = missionOf(scenario);
  if (scenario.zones.length > 0) {
    const geofence = path.join(world.folder, 'zones.geojson');
    writeFileSync(geofence, JSON.stringify(geoJsonOf(scenario.zones)));
    Object.assign(mission, { geofence });
  }
  if (scenario.hill) Object.assign(mission, { terrain: writeTerrain(world, scenario) });
  return world.startPlanner(mission, '-p', 'use_sim_time:=true');
}

/**
 * A solve takes wall clock. So while a target is on no route Gazebo gets no lead, and has to wait for
 * the statuses that the planner repeats by the wall clock, which slows it to about the speed of life.
 */
function keepsUp(status: FleetStatusMessage | undefined, { time }: Frame): boolean {
  if (!status) return false;
  const { sec, nanosec } = status.header.stamp;
  const lead = status.targets_planned < status.targets_open ? 0 : LEAD_S;
  return time - (sec + nanosec / 1e9) < lead + FRAME_S / 2;
}

function isOver(frames: Frame[]): boolean {
  const { time } = frames.at(-1)!;
  const resting = frames.slice(-REST_S / FRAME_S).every((each) => each.vehicles.every(isGrounded));
  return time > LONGEST_S || (time > REST_S && resting);
}

/** What is sent before DDS has matched the two sides is lost, so the first frame is repeated. */
async function introduce(world: World, bridge: Bridge, frame: Frame): Promise<void> {
  const repeat = setInterval(() => bridge.send(frame), 100);
  const isReady = ({ latitude, targets_left }: VehicleStatusMessage) =>
    !Number.isNaN(latitude) && targets_left > 0;
  try {
    await world.until(
      'every vehicle to be heard and to have work, and the first to have its route',
      () =>
        bridge.status?.vehicles.every(isReady) &&
        bridge.followers.some(({ hasWork }) => hasWork) &&
        keepsUp(bridge.status, frame),
    );
  } finally {
    clearInterval(repeat);
  }
}

export async function fly(world: World, scenario: Scenario): Promise<Flight> {
  const planner = startPlanner(world, scenario);
  const gazebo = await Gazebo.start(world, scenario);
  const { frames } = gazebo;
  // The bridge joins the world's private domain.
  Object.assign(process.env, world.env);
  const node = await startNode('gazebo_bridge', []);
  try {
    const bridge = new Bridge(node, scenario, world.news);
    node.spin();
    let frame = await world.until('Gazebo to start', () => frames[0]);
    await introduce(world, bridge, frame);
    while (!isOver(frames)) {
      const next = frames.length;
      const setpoints = bridge.followers.map((each, index) => each.steer(frame.vehicles[index]));
      gazebo.advance(scenario.wind(frame.time), setpoints);
      frame = await world.until("Gazebo's next frame", () => frames[next]);
      bridge.send(frame);
      await world.until('the planner to keep up', () => keepsUp(bridge.status, frame));
    }
    return { frames, routes: bridge.routes, status: bridge.status!, log: planner.output };
  } finally {
    stopRos();
  }
}
