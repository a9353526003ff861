import {
  Dispatcher,
  type DispatcherListener,
  type DispatcherOptions,
} from '../dispatch/dispatcher';
import type { Desk, MavlinkFleet } from '../mavlink/fleet';
import type { CommandEvent, MissionEvent, VehicleEvent } from '../mission/events';
import type { Mission, Vehicle } from '../mission/model';
import { isBehindMavros } from '../mission/stacks';
import { windEvent } from './convert';
import { subscribeToDetections } from './detections';
import { MavrosVehicle } from './mavros/mavros-vehicle';
import { Publishers } from './publishers';
import * as qos from './qos';
import { rationed } from '../rationed';
import type { Node } from './rcl';
import { Rviz } from './rviz';
import { listenToSensors } from './stacks/sensors';
import { SilenceExplainer } from './stacks/silence';
import type { TargetInbox } from './target-inbox';
import { subscribe, subscribeToTargets } from './topics';

const TICK_MS = 25;

const REPLIES: Record<CommandEvent['command'], (who: string) => string> = {
  replan: () => 'planning again',
  recall: (who) => `${who} is recalled`,
  resume: (who) => `${who} may take work again`,
};

/** Puts a dispatcher on ROS 2: messages become its events, and its routes become messages. */
export class PlannerNode {
  readonly dispatcher: Dispatcher;
  private readonly publishers: Publishers;
  private readonly rviz: Rviz;
  private readonly inboxes: TargetInbox[];
  private readonly behindMavros = new Map<string, MavrosVehicle>();
  private readonly ticker: NodeJS.Timeout;
  private earlyTick?: NodeJS.Immediate;
  private readonly closed = new AbortController();

  constructor(
    private readonly node: Node,
    mission: Mission,
    kept: Pick<DispatcherOptions, 'store' | 'journal'> = {},
    /** For the vehicles that have a `link`. Whoever has opened them closes them. */
    private readonly links?: MavlinkFleet,
  ) {
    this.publishers = new Publishers(node, mission.vehicles);
    const silence = new SilenceExplainer(node, mission.vehicles);
    const explainSilence: DispatcherOptions['explainSilence'] = (vehicle, topic) =>
      links?.explainSilence(vehicle) ?? silence.explain(vehicle, topic);
    this.dispatcher = new Dispatcher(mission, this.listener(), { ...kept, explainSilence });
    subscribeToDetections(node, mission, (target) =>
      this.handle({ type: 'targets', targets: [target] }),
    );
    this.inboxes = (['targets', 'tasks'] as const).map((topic) =>
      subscribeToTargets(node, topic, qos.events(), (targets) =>
        this.handle({ type: 'targets', targets }),
      ),
    );
    subscribe(node, 'geometry_msgs/msg/Vector3Stamped', 'wind', qos.telemetry(), ({ vector }) =>
      this.handle(windEvent(vector)),
    );
    for (const command of ['replan', 'recall', 'resume'] as const) this.serve(command);
    for (const vehicle of mission.vehicles) this.listenTo(vehicle, mission);
    links?.start(this.desk);
    this.rviz = new Rviz(node, mission, this.dispatcher, (event) => this.handle(event));
    // On the wall clock, so that a paused simulator still gets its routes.
    this.ticker = setInterval(() => this.handle({ type: 'tick' }), TICK_MS);
  }

  get closing(): AbortSignal {
    return this.closed.signal;
  }

  async close(): Promise<void> {
    this.closed.abort();
    clearInterval(this.ticker);
    for (const inbox of this.inboxes) inbox.close();
    this.rviz.close();
    for (const mavros of this.behindMavros.values()) mavros.close();
    await this.dispatcher.close();
    this.publishers.close();
  }

  private get desk(): Desk {
    return {
      report: (event) => this.handle(event),
      entryInto: (...asked) => this.dispatcher.entryInto(...asked),
      now: () => Number(this.node.now().nanoseconds) / 1e9,
    };
  }

  private listener(): DispatcherListener {
    const logger = this.node.getLogger();
    const warn = rationed((line) => logger.warn(line));
    return {
      route: (route, revision) => {
        this.publishers.sendRoute(route, revision, this.dispatcher.origin);
        this.behindMavros.get(route.vehicle)?.uploader?.submit(route, revision);
        this.links?.submit(route, revision);
      },
      // A status follows every route at once, so it is here before the transfer begins.
      status: (status) => {
        this.publishers.sendStatus(() => this.dispatcher.status());
        for (const one of status.vehicles) this.behindMavros.get(one.name)?.uploader?.hear(one);
        this.links?.hear(status);
      },
      log: (level, message) => (level === 'warn' ? warn(message) : logger[level](message)),
    };
  }

  private listenTo(vehicle: Vehicle, mission: Mission): void {
    const { node, behindMavros } = this;
    const { name } = vehicle;
    if (isBehindMavros(vehicle))
      behindMavros.set(name, new MavrosVehicle(node, vehicle, mission, this.desk));
    const hear = (event: VehicleEvent): void => {
      behindMavros.get(name)?.hear(event);
      this.handle(event);
    };
    if (!vehicle.link) listenToSensors(node, vehicle, mission.vehicles, hear, this.closed.signal);
    subscribe(node, 'std_msgs/msg/String', `${name}/visited`, qos.events(), (message) =>
      this.handle({ type: 'visited', vehicle: name, id: message.data }),
    );
    for (const command of ['recall', 'resume'] as const) this.serve(command, name);
  }

  private serve(command: CommandEvent['command'], vehicle?: string): void {
    const service = vehicle ? `${vehicle}/${command}` : command;
    this.node.createService('std_srvs/srv/Trigger', service, () => {
      if (this.closed.signal.aborted)
        return { success: false, message: 'the planner is shutting down' };
      this.handle({ type: 'command', command, vehicle });
      // So that it has been acted on, and saved, before the caller hears so.
      this.handle({ type: 'tick' });
      return { success: true, message: REPLIES[command](vehicle ?? 'the fleet') };
    });
  }

  /** Events count from when they arrive, because vehicles' stamps are often unset or skewed. */
  handle(event: MissionEvent): void {
    if (this.closed.signal.aborted) return;
    this.dispatcher.handle(event, Number(this.node.now().nanoseconds) / 1e9);
    // A solve begins at a tick, and a new target should not wait for the next.
    if (event.type === 'targets') {
      clearImmediate(this.earlyTick);
      this.earlyTick = setImmediate(() => this.handle({ type: 'tick' }));
    }
  }
}
