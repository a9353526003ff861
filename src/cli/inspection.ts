// Asks each connected autopilot for its settings, and holds them against a plan of the mission.
import { setTimeout as delay } from 'node:timers/promises';
import { homeElevationsOf } from '../formats/out/home-elevations';
import type { Position } from '../geo/geodesic';
import type { Asker } from '../link/streams';
import { MavlinkFleet } from '../mavlink/fleet';
import type { Peer } from '../mavlink/peer';
import { Session } from '../mavlink/session';
import type { VehicleEvent } from '../mission/events';
import type { Autopilot, Mission, Vehicle } from '../mission/model';
import type { Finding } from '../mission/settings/checklist';
import type { Visit } from '../ros/mavros/visit';
import { planMission } from '../routing/plan';
import { groundOf } from '../routing/terrain/ground';
import { airspaceOf } from '../routing/zones/airspace-of';
import { fixFault } from '../vehicle/fix-filter';
import { groundFinding } from '../vehicle/ground-check';
import { homeFinding, Preflight } from '../vehicle/preflight';
import { Setup } from '../vehicle/setup';

const LOOK_EVERY_MS = 50;
/** Once its settings are in, its pack and its place are waited for this long. ArduCopter must be asked for them. */
const TELEMETRY_MS = 6000;

export interface Inspection {
  vehicle: string;
  autopilot?: Autopilot;
  findings: Finding[];
  /** Why it could not be checked. */
  fault?: string;
}

interface Heard {
  setup: Setup;
  position?: Position;
  altitude?: number;
  fault?: string;
}

async function listenTo(
  vehicle: Vehicle,
  finding: Promise<Peer>,
  timeUp: AbortSignal,
  asker?: Asker,
): Promise<Heard> {
  // Whoever flies its missions, they are the autopilot's.
  const flown: Vehicle = { ...vehicle, upload: vehicle.upload ?? 'mavlink' };
  const heard: Heard = { setup: new Setup(flown) };
  let [hasPack, dueAt] = [false, Infinity];
  const peer = await finding.catch(
    (error: Error) =>
      void (heard.fault = timeUp.aborted ? 'its MAVROS is not found' : error.message),
  );
  if (!peer) return heard;
  const hear = (event: VehicleEvent): void => {
    if (event.type === 'settings') heard.setup.hearSettings(event.settings);
    if (event.type === 'settings') dueAt = Math.min(dueAt, performance.now() + TELEMETRY_MS);
    if (event.type === 'fix' && !fixFault(event)) {
      heard.position = { latitude: event.latitude, longitude: event.longitude };
      heard.altitude = event.altitude;
    }
    if (event.type === 'battery') heard.setup.hearVoltage(event.voltage ?? NaN);
    hasPack ||= event.type === 'battery';
  };
  const session = new Session(peer, flown, ['battery', 'fix'], hear, asker);
  const isDone = (): boolean => !!heard.setup.settings && hasPack && !!heard.position;
  while (!timeUp.aborted && !isDone() && performance.now() < dueAt) await delay(LOOK_EVERY_MS);
  session.close();
  heard.fault = peer.ambiguity ?? (heard.setup.settings ? undefined : peer.silence);
  return heard;
}

async function listenToAll(
  mission: Mission,
  vehicles: Vehicle[],
  timeoutS: number,
): Promise<Heard[]> {
  const links = await MavlinkFleet.open(mission);
  const timeUp = AbortSignal.timeout(1000 * timeoutS);
  let visit: Visit | undefined;
  const peerOf = async (one: Vehicle): Promise<Peer> =>
    links.peers.get(one.name) ?? visit!.peerOf(one, timeUp);
  try {
    if (vehicles.some(({ link }) => !link))
      visit = await (await import('../ros/mavros/visit.js')).visitMavros();
    links.announce();
    return await Promise.all(
      vehicles.map((one) =>
        listenTo(one, peerOf(one), timeUp, one.link ? undefined : visit?.askerOf(one, timeUp)),
      ),
    );
  } finally {
    links.close();
    visit?.end();
  }
}

export async function inspect(
  given: Mission,
  vehicles: Vehicle[],
  timeoutS: number,
): Promise<Inspection[]> {
  const heard = await listenToAll(given, vehicles, timeoutS);
  const placed = vehicles.flatMap(({ home }, at) => {
    const { setup, position } = heard[at];
    return (home ?? position) ? { ...setup.vehicle, home: home ?? position } : [];
  });
  const mission = { ...given, vehicles: placed };
  const around = { settings: given.planner, airspace: airspaceOf(given), ground: groundOf(given) };
  // Only the ground under a return depends on the routes.
  const { routes = [] } = around.ground && placed.length > 0 ? await planMission(mission) : {};
  const elevations = homeElevationsOf(mission);
  return vehicles.map(({ name, home }, at) => {
    const { setup, position, altitude = NaN, fault } = heard[at];
    if (fault) return { vehicle: name, findings: [], fault };
    const index = placed.findIndex((one) => one.name === name);
    const findings = new Preflight(setup, around).findings(routes[index], elevations?.[index]);
    const place = home && position ? [homeFinding(home, position)] : [];
    const ground = groundFinding(vehicles[at], altitude, elevations?.[index] ?? NaN) ?? [];
    return {
      vehicle: name,
      autopilot: setup.settings?.autopilot,
      findings: findings.concat(place, ground),
    };
  });
}
