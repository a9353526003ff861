import type { LocalFrame } from '../../geo/local-frame';
import type { Alarm } from '../../mission/status';
import { REVIEW_S } from '../../mission/assumptions';
import type { Member } from '../member';
import { inTurn } from '../traffic/launch-order';
import type { World } from '../world';
import { FleetPlanner, type Outcome } from './fleet-planner';
import type { Solving } from './replan';
import { Triggers } from './triggers';

/** The life of a plan: it is wanted, solved, and then brought to one vehicle after another. */
export class Planning {
  readonly triggers: Triggers;
  private readonly planner: FleetPlanner;
  private isWanted = false;
  private solving?: Solving<Outcome>;
  /** Those that have yet to be brought in line with the last plan, and what the log then says of it. */
  private turns: Member[] = [];
  private summary = '';
  private failure?: { message: string; retryAt: number };

  constructor(
    private readonly members: Member[],
    private readonly world: World,
  ) {
    this.planner = new FleetPlanner(members, world);
    this.triggers = new Triggers(members, world, (reason) => this.request(reason));
  }

  /** Whether there is anyone to plan for. */
  get isOfUse(): boolean {
    return this.members.some((member) => member.takesWork || member.takesLaterWork);
  }

  get wantsQuickSolve(): boolean {
    return this.planner.wantsQuickSolve;
  }

  get isSettled(): boolean {
    return !this.isWanted && !this.solving;
  }

  get turnsLeft(): number {
    return this.turns.length;
  }

  get alarms(): Alarm[] {
    if (!this.failure) return [];
    const message = `planning failed, so the last routes stand: ${this.failure.message}`;
    return [{ code: 'solver_failed', level: 'error', vehicle: '', message }];
  }

  request(reason: string): void {
    this.isWanted = true;
    this.world.emit({ type: 'plan_wanted', reason });
  }

  /** `isNews` is whether one of them is new or changed, and not just withdrawn. */
  hearTargets(isNews: boolean): void {
    if (isNews) this.planner.quick.hearNews(this.world.clock.now);
    this.request('targets');
  }

  /** Call at each tick. */
  watch(): void {
    this.triggers.watchFleet();
    if (!this.failure || this.world.clock.now < this.failure.retryAt) return;
    this.failure.retryAt = Infinity;
    this.request('another try');
  }

  begin(frame: LocalFrame | undefined, reasons: string[], quick: boolean): void {
    [this.isWanted, this.solving] = [false, frame && this.planner.plan(frame, reasons, quick)];
    this.goOn([]);
  }

  /** With the solver's answer. */
  goOn(sorties: string[][]): void {
    const step = this.solving?.next(sorties);
    if (!step) return;
    if (!step.done) return this.world.emit({ type: 'solve', task: step.value });
    this.solving = this.failure = undefined;
    this.triggers.planned(step.value.changed);
    if (this.turns.length > 0) this.sumUp();
    [this.turns, this.summary] = [inTurn(this.members), step.value.summary];
    for (const { sending } of step.value.changed) sending.retryAt = -Infinity;
    this.world.emit({ type: 'planned', turns: this.turns.length });
  }

  fail(message: string): void {
    this.solving = undefined;
    this.failure = { message, retryAt: this.world.clock.now + REVIEW_S };
  }

  /** New routes for a whole fleet take long, so telemetry is heard between them. */
  takeTurn(review: (member: Member) => void): void {
    const member = this.turns.shift();
    if (member) review(member);
    if (member && this.turns.length === 0) this.sumUp();
  }

  awaitsTurn(member: Member): boolean {
    return this.turns.includes(member);
  }

  private sumUp(): void {
    this.world.emit({ type: 'note', level: 'info', message: this.summary });
  }
}
