import type { LocalFrame } from '../../geo/local-frame';
import { REVIEW_S } from '../../mission/assumptions';
import { totalReward } from '../../mission/model';
import type { Alarm } from '../../mission/status';
import type { Member } from '../member';
import { inTurn } from '../traffic/launch-order';
import { fleetAlarm, type World } from '../world';
import { News } from './news';
import { planFleet } from './planner';
import type { Solving } from './replan';
import { MORE_TIME } from './solve-queue';
import { Triggers } from './triggers';

/** The life of a plan: it is wanted, solved, and then brought to one vehicle after another. */
export class Planning {
  readonly triggers: Triggers;
  private readonly news: News;
  private isWanted = false;
  private solving?: Solving<void>;
  /** Those that have yet to be brought in line with the last plan, and what the log then says of it. */
  private turns: Member[] = [];
  private summary = '';
  private failure?: { message: string; retryAt: number };

  constructor(
    private readonly members: Member[],
    private readonly world: World,
  ) {
    this.news = new News(members, world);
    this.triggers = new Triggers(members, world, (reason) => this.request(reason));
  }

  /** Whether there is anyone to plan for. */
  get isOfUse(): boolean {
    return this.members.some((member) => member.takesWork || member.takesLaterWork);
  }

  get wantsQuickSolve(): boolean {
    return this.news.wantsQuickSolve;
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
    return [fleetAlarm('solver_failed', 'error', message)];
  }

  request(reason: string): void {
    this.isWanted = true;
    this.world.emit({ type: 'plan_wanted', reason });
  }

  /** `isNews` is whether one of them is new or changed, and not just withdrawn. */
  hearTargets(isNews: boolean): void {
    if (isNews) this.news.hear();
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
    [this.isWanted, this.solving] = [false, frame && this.plan(frame, reasons, quick)];
    this.goOn([]);
  }

  /** With the solver's answer. */
  goOn(sorties: string[][]): void {
    const step = this.solving?.next(sorties);
    if (step && !step.done) this.world.emit({ type: 'solve', task: step.value });
  }

  fail(message: string): void {
    this.solving = undefined;
    this.failure = { message, retryAt: this.world.clock.now + REVIEW_S };
  }

  /** New routes for a whole fleet take long, so telemetry is heard between them. */
  takeTurn(review: (member: Member) => void): void {
    const member = this.turns.shift();
    if (member) review(member);
    if (member && this.turns.length === 0) this.world.say('info', this.summary);
  }

  awaitsTurn(member: Member): boolean {
    return this.turns.includes(member);
  }

  private *plan(frame: LocalFrame, reasons: string[], quick: boolean): Solving<void> {
    const { members, news, world } = this;
    const rules = news.take(reasons.some((reason) => reason !== MORE_TIME));
    const near = [...rules.fresh].flatMap((id) => world.registry.open.get(id) ?? []);
    const changed = yield* planFleet(frame, members, rules, quick ? near : undefined);
    if (!quick) rules.fresh.clear();
    this.solving = this.failure = undefined;
    this.triggers.planned(changed);
    if (this.turns.length > 0) world.say('info', this.summary);
    const ahead = totalReward(members.flatMap((one) => [...one.work, ...one.laterWork.flat()]));
    const names = changed.map(({ name }) => name).join(', ');
    const outcome = `${names ? `new route for ${names}` : 'routes stand'}, reward ${Number(ahead.toPrecision(12))} ahead`;
    // A flying vehicle whose plan has changed should not wait for all the others to be checked.
    const urgency = (one: Member): number =>
      Number(one.telemetry.airborne && changed.includes(one));
    this.turns = inTurn(members).sort((a, b) => urgency(b) - urgency(a));
    this.summary = `replanned for ${reasons.join(', ')}: ${outcome}`;
    for (const { sending } of changed) sending.retryAt = -Infinity;
    world.emit({ type: 'planned', turns: this.turns.length });
  }
}
