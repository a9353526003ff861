import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import type { Dispatcher } from '../dispatch/dispatcher';
import { homeElevationsOf } from '../formats/out/home-elevations';
import type { Source } from '../formats/source';
import type { MissionEvent } from '../mission/events';
import { type Mission, type Target, totalReward } from '../mission/model';
import type { VehicleStatus } from '../mission/status';
import { targetFault } from '../mission/target-rules';
import { geofenceThatApplies } from '../routing/airspace-of';
import { grounded } from '../routing/gate';
import { Refusal } from './access';
import type { Order, Reply } from './scene';
import type { Watch } from './watch';
import { callWorker } from './worker-call';

const TARGETS_AT_ONCE = 2000;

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

function turnWarning({ name, airborne, waitsFor }: VehicleStatus): string[] {
  if (airborne || waitsFor === undefined) return [];
  return [
    `${name}: its mission is empty while it waits for ${waitsFor}; download again at its turn`,
  ];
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
    if (order.type === 'targets') {
      const fault = order.targets.map(targetFault).find(Boolean);
      if (fault) throw new Refusal(400, `the target is refused: ${fault}`);
      if ((await this.announce(order.targets)) > 0) {
        throw new Refusal(409, 'that target is visited or merged, or there are too many');
      }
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
    return { message: 'done' };
  }

  async load(source: Source): Promise<Reply> {
    const homes = this.controls.dispatcher.overview().vehicles.flatMap(({ home }) => home ?? []);
    const { targets, warnings } = await callWorker('read', source, homes);
    const ignored = await this.announce(targets);
    if (ignored > 0) warnings.push(`${ignored} are visited or merged, or over the limit`);
    return { message: `Read ${targets.length} target(s) from ${source.name}`, warnings };
  }

  /** A zip of what is left of each route, in the files of `plan --out`. */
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
    const routes = placed.map((one) => one.latest() ?? grounded(one.vehicle.name, 'unavailable'));
    const reward = totalReward(routes.flatMap(({ targets }) => targets));
    const { unplanned = [], wind = this.controls.mission.wind } = this.watch.status ?? {};
    const targets = [...overview.open.values()];
    const geofence = geofenceThatApplies(this.controls.mission);
    const mission = { ...this.controls.mission, geofence, vehicles, targets, wind };
    const plan = { reward, routes, unassigned: [...unplanned] };
    const warnings = this.watch.status?.vehicles.flatMap(turnWarning) ?? [];
    // Terrain cannot be sent to another thread, so what the files need of it is worked out here.
    const elevations = homeElevationsOf(mission);
    return callWorker('pack', { ...mission, terrain: undefined }, plan, warnings, elevations);
  }

  /** Resolves to how many, of those with a reward, did not become open targets. */
  private async announce(targets: Target[]): Promise<number> {
    const { dispatcher, send } = this.controls;
    for (let start = 0; start < targets.length; start += TARGETS_AT_ONCE) {
      send({ type: 'targets', targets: targets.slice(start, start + TARGETS_AT_ONCE) });
      await nextTurn();
    }
    this.watch.outdate();
    const { open } = dispatcher.overview();
    return targets.filter(({ id, reward }) => reward > 0 && !open.has(id)).length;
  }
}
