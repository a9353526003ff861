import type { Position } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import { checkConstraintsOf } from '../mission/constraints';
import type { CommandEvent, VehicleEvent } from '../mission/events';
import type { Mission, PlannerSettings, Target } from '../mission/model';
import type { Alarm } from '../mission/status';
import { padAdvice } from '../routing/separation/rules';
import { Bounds } from '../safety/bounds';
import { PositionWatch } from '../safety/position-watch';
import type { StoredState } from '../state/store';
import { hear } from './hearing';
import { Member } from './member';
import type { Effect, Input, Start } from './messages';
import { LaunchWatch } from './planning/lateness';
import { acceptPack, reviewLater } from './planning/later-sorties';
import { Planning } from './planning/planning';
import { admit, expire } from './planning/target-intake';
import { isCheckDue, Sender } from './sending/sender';
import { entryInto } from './sending/uploads';
import { takeUpLimits } from './planning/settings';
import { Reporter } from './status/reporter';
import type { SilenceExplainer } from './status/vehicle-alarms';
import { updateState } from './tracking/flight-phase';
import { restore, stored } from './tracking/restart';
import { WindWatch } from './tracking/wind-watch';
import { ConflictWatch } from './traffic/conflict-watch';
import { inTurn } from './traffic/launch-order';
import { Traffic } from './traffic/traffic';
import { fleetAlarm, type World, worldOf } from './world';

const NOT_SAVED = 'the state is not being saved, so a restart would lose it';

/** Makes all decisions. It has no clock, thread or file, so the same inputs always give the same effects. */
export class Core {
  readonly world: World;
  readonly members: Member[];
  readonly planning: Planning;
  readonly reporter: Reporter;
  private readonly effects: Effect[] = [];
  private readonly solver: PlannerSettings['solver'];
  private readonly wind: WindWatch;
  private readonly traffic: Traffic;
  private readonly sender: Sender;
  private readonly positions: PositionWatch;
  private readonly conflicts: ConflictWatch;
  private readonly launches = new LaunchWatch();
  private readonly storeAlarms = new Map<Alarm['code'], Alarm>();
  /** Whether something has happened that may change any vehicle's route. */
  private reviewDue = false;
  private reportDue = false;

  constructor(mission: Mission, start: Start, explainSilence?: SilenceExplainer) {
    const { planner: settings, vehicles } = mission;
    const { restored, damage, unixTime, hasOwnSolver } = start;
    if (!hasOwnSolver) checkConstraintsOf('solver', settings.solver, mission);
    const world = (this.world = worldOf(mission, start, (effect) => this.effects.push(effect)));
    // Revisions that were lost with a damaged store are sure to be under the seconds since 2020.
    const leastRevision = damage ? Math.floor(unixTime - Date.UTC(2020, 0) / 1000) : 0;
    const members = (this.members = vehicles.map((vehicle) => {
      const kept = restored?.vehicles.find(({ name }) => name === vehicle.name);
      return new Member(vehicle, world, Math.max(leastRevision, kept?.revision ?? 0), kept);
    }));
    const bounds = new Bounds(mission, world.airspace);
    this.solver = hasOwnSolver ? 'search' : settings.solver;
    this.wind = new WindWatch(members, world);
    this.traffic = new Traffic(members, settings);
    this.sender = new Sender(this.traffic, bounds);
    this.positions = new PositionWatch(bounds);
    this.conflicts = new ConflictWatch(this.traffic, this.sender);
    this.planning = new Planning(members, world);
    this.reporter = new Reporter(members, world, explainSilence);
    this.noteHomes();
    members.forEach(restore);
    this.noteStore('state_damaged', damage);
    const advice = padAdvice(vehicles, settings);
    if (advice) world.say('info', advice);
  }

  /** Of the local frame: the first vehicle's home or, until that is known, another's. */
  get origin(): Position | undefined {
    return this.members.find(({ telemetry }) => telemetry.locator.home)?.telemetry.locator.home;
  }

  /** `time` is in seconds, on any clock. An input without one comes at the time of the last. */
  handle(input: Input, time?: number): Effect[] {
    if (time !== undefined) this.passTime(this.world.clock.set(time));
    this.take(input);
    const urgent = this.reportDue || this.effects.some(({ type }) => type === 'route');
    if (urgent || (input.type === 'tick' && this.reporter.isDue)) {
      const { positions, conflicts, storeAlarms, planning } = this;
      const others = [...conflicts.alarms, ...storeAlarms.values(), ...planning.alarms];
      this.reporter.report(positions.alarms, others, planning.isSettled);
    }
    this.reportDue = false;
    return this.takeEffects();
  }

  /** Those that are yet to be handed out. Only the constructor leaves any. */
  takeEffects(): Effect[] {
    return this.effects.splice(0);
  }

  /** What a restart needs. Of the targets, only those that have changed since they were last saved. */
  stored(): StoredState {
    const { registry, clock } = this.world;
    const targets = [...registry.unsaved.values()];
    return { targets, vehicles: this.members.map(stored), clock: clock.stored() };
  }

  private take(input: Input): void {
    const { planning } = this;
    switch (input.type) {
      case 'tick':
        return this.tick();
      case 'targets':
        return this.hearTargets(input.targets);
      case 'wind':
        return void (this.wind.hear(input.wind) && this.review(this.members));
      case 'lean':
      case 'wind_estimate':
        for (const member of this.membersCalled(input.vehicle))
          if (this.wind.measure(member, input)) this.reviewDue = true;
        return;
      case 'command':
        return this.obey(input);
      case 'plan':
        return planning.begin(this.traffic.frame, input.reasons, input.quick);
      case 'solved':
        return planning.goOn(input.sorties);
      case 'solve_failed':
        this.reportDue = true;
        return planning.fail(input.message);
      case 'turn':
        this.reportDue ||= planning.turnsLeft <= 1;
        return planning.takeTurn((member) => this.review([member]));
      case 'entering': {
        const member = this.members.find(({ name }) => name === input.vehicle);
        const passed = member && entryInto(member, input.waypoints, input.revision, input.seconds);
        this.reviewDue ||= passed === undefined;
        return this.world.emit({ type: 'entry', passed });
      }
      case 'saving':
        return this.noteStore('state_not_saved', input.failure && `${NOT_SAVED}: ${input.failure}`);
      default:
        for (const member of this.membersCalled(input.vehicle)) this.hearVehicle(member, input);
    }
  }

  /** All of them, without a name. */
  private membersCalled(name: string | undefined): Member[] {
    const members = this.members.filter((member) => name === undefined || member.name === name);
    if (members.length === 0) this.world.say('warn', `no vehicle is called ${name}`);
    return members;
  }

  private passTime(seconds: number): void {
    if (expire(this.world)) this.reviewDue = true;
    if (this.wind.pass(seconds)) this.reviewDue = true;
  }

  private hearVehicle(member: Member, event: VehicleEvent): void {
    const [{ version }, { home }] = [this.world.registry, member.telemetry.locator];
    const [{ failure }, { limits }] = [member.onboard, member.telemetry.setup];
    hear(member, event, this.positions);
    const isSetAnew = member.telemetry.setup.limits !== limits && takeUpLimits(member);
    if (isSetAnew) this.planning.request(`${member.name}'s settings`);
    this.reportDue ||= member.onboard.failure !== failure || event.type === 'settings';
    if (member.telemetry.locator.home !== home) this.noteHomes();
    // Other vehicles may have that target on their routes, or be waiting for it.
    if (event.type === 'upload' || this.world.registry.version !== version) this.reviewDue = true;
    // A route that is too long for the link is replaced before its transfer begins.
    const isDue =
      isSetAnew || event.type === 'link' || (event.type === 'battery' && isCheckDue(member));
    // A battery reading changes no state, unless it ends a silence.
    const isInContact = member.state !== 'lost' && member.state !== 'not_heard';
    this.review(isDue ? [member] : [], event.type === 'battery' && isInContact ? [] : [member]);
  }

  private hearTargets(targets: Target[]): void {
    const { size } = this.world.registry.fresh;
    if (!admit(this.world, this.solver, targets)) return;
    this.reviewDue = true;
    this.planning.hearTargets(this.world.registry.fresh.size > size);
  }

  private obey({ command, vehicle }: CommandEvent): void {
    this.planning.request(`the operator's ${command}${vehicle ? ` of ${vehicle}` : ''}`);
    if (command === 'replan') return;
    const members = this.membersCalled(vehicle);
    for (const member of members) {
      // Lifting a recall, or resuming the whole fleet, says nothing of any pack.
      if (command === 'resume' && vehicle !== undefined && !member.recalled) acceptPack(member);
      if (command === 'resume') member.resume();
      else member.recall();
    }
    if (command === 'resume') this.world.ledger.forgetMisses();
    this.world.emit({ type: 'save' });
    this.review(members);
  }

  private tick(): void {
    const { members, planning } = this;
    const { now } = this.world.clock;
    for (const member of members) this.launches.watch(member);
    for (const member of members) reviewLater(member);
    if (this.wind.infer()) this.reviewDue = true;
    const unheard = members.filter(({ observedAt }) => now - observedAt >= 0.25);
    this.review(this.reviewDue ? members : members.filter(isCheckDue), unheard);
    this.reviewDue = false;
    // The routes of a new plan are about to be made, and each is checked then.
    if (planning.turnsLeft === 0) this.conflicts.watch(now);
    planning.watch();
  }

  /** Updates the state of `watched` vehicles, and sends those that are `due` what they need. */
  private review(due: Member[], watched = due): void {
    const { planning } = this;
    const changed = watched.filter(updateState);
    for (const member of changed) {
      member.sending.retryAt = -Infinity;
      reviewLater(member, true);
      planning.triggers.watchState(member);
    }
    this.reportDue ||= changed.length > 0;
    const all = changed.length > 0 ? this.members : due;
    for (const member of all.length > 1 ? inTurn(all) : all)
      if (!planning.awaitsTurn(member) || member.recalled) this.sender.review(member);
    for (const member of due) planning.triggers.watchBattery(member);
  }

  private noteHomes(): void {
    const { origin, traffic, reporter } = this;
    reporter.leftOut.frame = traffic.frame ??= origin && new LocalFrame(origin);
    traffic.findSharedPads();
  }

  private noteStore(code: Alarm['code'], message: string | undefined): void {
    if (message) this.storeAlarms.set(code, fleetAlarm(code, 'error', message));
    else this.storeAlarms.delete(code);
  }
}
