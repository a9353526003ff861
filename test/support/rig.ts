import { Dispatcher, type DispatcherOptions } from '../../src/dispatch/dispatcher';
import { offset } from '../../src/geo/geodesic';
import type { AutopilotEvent, MissionEvent } from '../../src/mission/events';
import type { Mission, Route } from '../../src/mission/model';
import type { FleetStatus } from '../../src/mission/status';
import { assign } from '../../src/routing/solving/assign';
import { at, PAD } from './missions';

const GROUND_ALTITUDE = 400;

/** A dispatcher, and puppets for vehicles: they report whatever a test sets, once a second. */
export class Rig {
  time = 100;
  routes: (Route & { revision: number })[] = [];
  logs: string[] = [];
  status!: FleetStatus;
  solves = 0;
  /** Whether each upload arrives before its vehicle's next report. */
  confirmsUploads = false;
  /** Runs inside each solve, after the solver and before its result is returned. */
  duringSolve?: () => void;
  readonly dispatcher: Dispatcher;
  readonly puppets: Record<
    string,
    { east; north; height; charge; silent?: boolean; says?: Partial<AutopilotEvent> }
  > = {};

  constructor(mission: Mission, options: DispatcherOptions = {}) {
    for (const { name, battery, home = PAD } of mission.vehicles) {
      this.puppets[name] = { ...offset(PAD, home), height: 0, charge: battery };
    }
    const solver: typeof assign = async (...task) => {
      this.solves++;
      const shares = await assign(...task);
      this.duringSolve?.();
      return shares;
    };
    this.dispatcher = new Dispatcher(
      mission,
      {
        route: (route, revision) => this.routes.push({ ...route, revision }),
        status: (status) => (this.status = status),
        log: (_, message) => this.logs.push(message),
      },
      { solver, strict: true, ...options },
    );
  }

  send(event: MissionEvent) {
    this.dispatcher.handle(event, this.time);
  }

  report(vehicle: string) {
    const { east, north, height, charge, silent, says } = this.puppets[vehicle];
    if (silent) return;
    const { revision } = this.route(vehicle) ?? {};
    if (this.confirmsUploads && revision) this.send({ type: 'upload', vehicle, revision });
    const altitude = GROUND_ALTITUDE + height;
    this.send({ type: 'fix', vehicle, ...at(east, north), altitude, valid: true });
    this.send({ type: 'battery', vehicle, percentage: charge });
    if (says) this.send({ ...says, type: 'autopilot', vehicle });
  }

  async pass(seconds = 1) {
    for (let second = 0; second < seconds; second++) {
      this.time++;
      for (const vehicle in this.puppets) this.report(vehicle);
      this.send({ type: 'tick' });
      await this.dispatcher.settled();
    }
    return this;
  }

  /** Straight there at 10 m/s and 30 m up, using `drain` times what the fixture's figures say. */
  async fly(vehicle: string, east: number, north: number, drain = 1) {
    const puppet = this.puppets[vehicle];
    puppet.height = 30;
    for (let left; (left = Math.hypot(east - puppet.east, north - puppet.north)) > 1e-6;) {
      const share = Math.min(1, 10 / left);
      puppet.east += share * (east - puppet.east);
      puppet.north += share * (north - puppet.north);
      puppet.charge -= 0.001 * drain;
      await this.pass();
    }
  }

  route(vehicle: string) {
    return this.routes.findLast((route) => route.vehicle === vehicle)!;
  }

  ids(vehicle: string) {
    return this.route(vehicle).targets.map(({ id }) => id);
  }

  get alarms() {
    return this.status.alarms.map(({ code }) => code);
  }
}
