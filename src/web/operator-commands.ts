import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import type { Dispatcher } from '../dispatch/dispatcher';
import { warnOfNeeds } from '../formats/mission-targets';
import { homeElevationsOf } from '../formats/out/home-elevations';
import type { Source } from '../formats/source';
import { hasCapabilities, isTimed } from '../mission/constraints';
import type { MissionEvent } from '../mission/events';
import { type Mission, type Target, totalReward } from '../mission/model';
import { targetFault } from '../mission/target-rules';
import { geofenceThatApplies } from '../routing/zones/airspace-of';
import { grounded } from '../routing/gate';
import { Refusal } from './access';
import type { Order, Path, Reply, SceneVehicle, TargetChange } from './scene';
import type { Watch } from './watch';
import { callWorker } from './worker-call';

const TARGETS_AT_ONCE = 2000;
const MOST_REJECTIONS = 3;

const ORDER: z.ZodType<Order> = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('command'),
    command: z.enum(['replan', 'recall', 'resume']),
    vehicle: z.string().optional(),
  }),
  z.strictObject({
    type: z.literal('targets'),
    targets: z.array(
      z.object({
        id: z.string(),
        latitude: z.number(),
        longitude: z.number(),
        reward: z.number(),
        dwell: z.number(),
        notBefore: z.number().optional(),
        deadline: z.number().nullable().optional(),
        required: z.boolean().optional(),
        needs: z.array(z.string()).optional(),
      }),
    ),
  }),
]);

/** A running mission, as whatever drives it offers it to the page. */
export interface Controls {
  mission: Mission;
  dispatcher: Dispatcher;
  /** Gives the dispatcher an event, on the driver's clock. */
  send: (event: MissionEvent) => void;
}

function orderIn(text: string): Order {
  try {
    return ORDER.parse(JSON.parse(text));
  } catch {
    throw new Refusal(400, 'this is not an order');
  }
}

function targetOf({ deadline, ...rest }: TargetChange): Target {
  return deadline === undefined ? rest : { ...rest, deadline: deadline ?? Infinity };
}

/** Why a vehicle on the ground has no route yet, and when it will. */
function waitOf({ airborne, waitsFor, launchS, awaitsSwap }: SceneVehicle): string | undefined {
  if (airborne) return undefined;
  if (awaitsSwap) return 'a fresh pack; download again when it has one';
  if (launchS !== undefined)
    return `a target's window; download again at its launch, ${launchS} s into the mission`;
  return waitsFor && `${waitsFor}; download again at its turn`;
}

function downloadWarnings(vehicle: SceneVehicle, later: Path[]): string[] {
  const [{ name }, wait] = [vehicle, waitOf(vehicle)];
  const warnings = wait ? [`${name}: its mission is empty while it waits for ${wait}`] : [];
  if (later.some((path) => path.vehicle === name)) {
    warnings.push(
      `${name}: its later sorties are not in this download; download again after each swap`,
    );
  }
  return warnings;
}

/** Does what the operator asks. */
export class OperatorCommands {
  constructor(
    private readonly controls: Controls,
    private readonly watch: Watch,
  ) {}

  async obey(json: string): Promise<Reply> {
    const order = orderIn(json);
    const { mission, send } = this.controls;
    const warnings: string[] = [];
    if (order.type === 'targets') {
      const targets = order.targets.map(targetOf);
      const fault = targets.map(targetFault).find(Boolean);
      if (fault) throw new Refusal(400, `the target is refused: ${fault}`);
      const { ignored, rejections } = await this.announce(targets);
      if (rejections.length > 0) throw new Refusal(409, rejections[0]);
      if (ignored > 0)
        throw new Refusal(409, 'that target is visited or merged, or there are too many');
      warnOfNeeds('warning', targets, mission.vehicles, (message) => warnings.push(message));
    } else {
      const { vehicle } = order;
      if (vehicle !== undefined && !mission.vehicles.some(({ name }) => name === vehicle)) {
        throw new Refusal(400, `no vehicle is called ${vehicle}`);
      }
      send(order);
    }
    // So that it has been acted on, and saved, before the operator hears so.
    send({ type: 'tick' });
    this.watch.outdate();
    return { message: 'done', ...(warnings.length > 0 && { warnings }) };
  }

  async load(source: Source): Promise<Reply> {
    const homes = this.controls.dispatcher.overview().vehicles.flatMap(({ home }) => home ?? []);
    const {
      vehicles,
      targetFiles,
      targetDefaults = { reward: 1, dwell: 0 },
    } = this.controls.mission;
    const { targets, warnings } = await callWorker('read', source, {
      ...targetFiles,
      defaults: targetDefaults,
      homes,
      hasCapabilities: hasCapabilities(vehicles),
    });
    const { ignored, rejections } = await this.announce(targets);
    warnings.push(...rejections.slice(0, MOST_REJECTIONS));
    warnOfNeeds(source.name, targets, vehicles, (message) => warnings.push(message));
    if (ignored > 0) warnings.push(`${ignored} are visited, merged or rejected, or over the limit`);
    return { message: `Read ${targets.length} target(s) from ${source.name}`, warnings };
  }

  /** A zip of what is left of each present sortie, in the files of `plan --out`. */
  missions(): Promise<Uint8Array> {
    const overview = this.controls.dispatcher.overview();
    const placed = overview.vehicles.filter(({ home }) => home);
    if (placed.length === 0) throw new Refusal(409, 'no vehicle has a home yet');
    const vehicles = placed.map(({ vehicle, home, departure }) => ({
      ...vehicle,
      home,
      homeElevation: departure?.homeElevation ?? vehicle.homeElevation,
      position: departure?.airborne ? departure.position : undefined,
      battery: departure?.charge || 0,
    }));
    const { unplanned = [], wind = this.controls.mission.wind } = this.watch.status ?? {};
    const { fleet, timeline, later = [] } = this.watch.look() ?? {};
    const targets = [...overview.open.values(), ...overview.expired.values()];
    const geofence = geofenceThatApplies(this.controls.mission);
    const startTime = timeline?.startTime;
    const mission = { ...this.controls.mission, geofence, vehicles, targets, wind, startTime };
    // Where times matter the files count them from the mission's start, and a route does from now.
    const now = isTimed(mission) ? this.watch.time : 0;
    const routes = placed
      .map((one) => one.latest() ?? grounded(one.vehicle.name, 'unavailable'))
      .map((route) => (route.legs.length > 0 ? { ...route, startS: now + route.startS } : route));
    const reward = totalReward(routes.flatMap(({ targets }) => targets));
    const plan = { reward, routes, unassigned: [...unplanned] };
    const warnings = fleet?.vehicles.flatMap((one) => downloadWarnings(one, later)) ?? [];
    // Terrain cannot be sent to another thread, so what the files need of it is worked out here.
    const elevations = homeElevationsOf(mission);
    return callWorker('pack', { ...mission, terrain: undefined }, plan, warnings, elevations);
  }

  /** `ignored` of those with a reward are not known afterwards. `rejections` are the dispatcher's words. */
  private async announce(targets: Target[]): Promise<{ ignored: number; rejections: string[] }> {
    const [{ dispatcher, send }, { log }] = [this.controls, this.watch];
    const rejections: string[] = [];
    for (let start = 0; start < targets.length; start += TARGETS_AT_ONCE) {
      const logged = log.count;
      send({ type: 'targets', targets: targets.slice(start, start + TARGETS_AT_ONCE) });
      const said = log.since(logged).map(({ message }) => message);
      rejections.push(...said.filter((message) => /^target ".*" rejected: /s.test(message)));
      await nextTurn();
    }
    this.watch.outdate();
    const { open, expired } = dispatcher.overview();
    const unknown = targets.filter(
      ({ id, reward }) => reward > 0 && !open.has(id) && !expired.has(id),
    );
    return { ignored: unknown.length, rejections };
  }
}
