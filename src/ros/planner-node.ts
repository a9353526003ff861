import { Dispatcher, type DispatcherListener } from '../dispatch/dispatcher';
import { autopilotOf } from '../formats/out/mission-items';
import type { CommandEvent, MissionEvent } from '../mission/events';
import type { Mission, Vehicle } from '../mission/model';
import { topicsOf } from '../mission/stacks';
import type { Store } from '../state/store';
import { batteryEvent, fixEvent, windEvent } from './convert';
import { listenToMavros } from './mavros-state';
import { Publishers } from './publishers';
import * as qos from './qos';
import { rationed } from './rationed';
import type { Node } from './rcl';
import { Rviz } from './rviz';
import type { TargetInbox } from './target-inbox';
import { subscribe, subscribeToTargets } from './topics';
import { MavrosLink } from './upload/mavros';
import { Uploader } from './upload/uploader';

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
  private readonly inbox: TargetInbox;
  private readonly uploaders = new Map<string, Uploader>();
  private readonly ticker: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly node: Node,
    mission: Mission,
    store?: Store,
  ) {
    this.publishers = new Publishers(node, mission.vehicles);
    for (const vehicle of mission.vehicles) if (vehicle.upload) this.uploadTo(vehicle);
    this.dispatcher = new Dispatcher(mission, this.listener(), { store });
    this.inbox = subscribeToTargets(node, 'targets', qos.events(), (targets) =>
      this.handle({ type: 'targets', targets }),
    );
    subscribe(node, 'geometry_msgs/msg/Vector3Stamped', 'wind', qos.telemetry(), ({ vector }) =>
      this.handle(windEvent(vector)),
    );
    for (const command of ['replan', 'recall', 'resume'] as const) this.serve(command);
    for (const vehicle of mission.vehicles) this.listenTo(vehicle);
    this.rviz = new Rviz(node, mission, this.dispatcher, (event) => this.handle(event));
    // On the wall clock, so that a paused simulator still gets its routes.
    this.ticker = setInterval(() => this.handle({ type: 'tick' }), TICK_MS);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.ticker);
    this.inbox.close();
    this.rviz.close();
    for (const uploader of this.uploaders.values()) uploader.close();
    await this.dispatcher.close();
    this.publishers.close();
  }

  private listener(): DispatcherListener {
    const logger = this.node.getLogger();
    const warn = rationed((line) => logger.warn(line));
    return {
      route: (route, revision) => {
        this.publishers.sendRoute(route, revision, this.dispatcher.origin);
        this.uploaders.get(route.vehicle)?.submit(route, revision);
      },
      // A status follows every route at once, so it is here before the transfer begins.
      status: (status) => {
        this.publishers.sendStatus(status);
        for (const one of status.vehicles) this.uploaders.get(one.name)?.hear(one);
      },
      log: (level, message) => (level === 'warn' ? warn(message) : logger[level](message)),
    };
  }

  private uploadTo(vehicle: Vehicle): void {
    const link = new MavrosLink(this.node, vehicle.name);
    const uploader = new Uploader(autopilotOf(vehicle), link, (event) => this.handle(event));
    this.uploaders.set(vehicle.name, uploader);
  }

  private listenTo(vehicle: Vehicle): void {
    const { node } = this;
    const { name } = vehicle;
    const { battery, fix } = topicsOf(vehicle);
    subscribe(node, 'sensor_msgs/msg/BatteryState', battery, qos.telemetry(), (message) =>
      this.handle(batteryEvent(name, message)),
    );
    subscribe(node, 'sensor_msgs/msg/NavSatFix', fix, qos.telemetry(), (message) =>
      this.handle(fixEvent(name, message)),
    );
    listenToMavros(node, vehicle, (event) => this.handle(event));
    subscribe(node, 'std_msgs/msg/String', `${name}/visited`, qos.events(), (message) =>
      this.handle({ type: 'visited', vehicle: name, id: message.data }),
    );
    for (const command of ['recall', 'resume'] as const) this.serve(command, name);
  }

  private serve(command: CommandEvent['command'], vehicle?: string): void {
    const service = vehicle ? `${vehicle}/${command}` : command;
    this.node.createService('std_srvs/srv/Trigger', service, () => {
      if (this.closed) return { success: false, message: 'the planner is shutting down' };
      this.handle({ type: 'command', command, vehicle });
      // So that it has been acted on, and saved, before the caller hears so.
      this.handle({ type: 'tick' });
      return { success: true, message: REPLIES[command](vehicle ?? 'the fleet') };
    });
  }

  /** Events count from when they arrive, because vehicles' stamps are often unset or skewed. */
  handle(event: MissionEvent): void {
    if (!this.closed) this.dispatcher.handle(event, Number(this.node.now().nanoseconds) / 1e9);
  }
}
