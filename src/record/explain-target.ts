// The story of one target: when it was heard of, who was sent there, and why it was left out.
import { InputError } from '../input-error';
import type { Target } from '../mission/model';
import type { Entry, Messages, SentRoute } from './format';
import type { RecordReader } from './reader';
import { Replay } from './replay';

export interface Line {
  /** Since the mission's start. */
  seconds: number;
  text: string;
}

export interface TargetStory {
  id: string;
  /** How it stands at the end of the record. */
  outcome: string;
  lines: Line[];
}

function announcedIn({ topic, message }: Entry): Target[] {
  if (topic === 'input') return message.input.type === 'targets' ? message.input.targets : [];
  if (topic !== 'start') return [];
  const kept = message.start.restored?.targets ?? [];
  return [...message.mission.targets, ...kept.map(({ target }) => target)];
}

function describe({ reward, dwell, required, latitude, longitude }: Target): string {
  const place = [latitude, longitude].map((degrees) => Number(degrees).toFixed(6)).join(', ');
  const terms = `${dwell > 0 ? `, with a hover of ${dwell} s` : ''}${required ? ', and required' : ''}`;
  return `at ${place}, worth ${reward}${terms}`;
}

/** What was done comes from the record. Why no route had the target is asked of a replay. */
class Teller {
  readonly lines: Line[] = [];
  outcome = 'It was never planned.';
  /** The target that it was merged into, if any, shares its story. */
  private ids: string[];
  private terms?: string;
  private leftOut?: string;
  private isVisited = false;
  private readonly sentThere = new Set<string>();
  private seconds = 0;

  constructor(
    private readonly id: string,
    private replay: Replay | undefined,
  ) {
    this.ids = [id];
  }

  hear(entry: Entry): void {
    const { topic, seconds, message } = entry;
    this.seconds = seconds;
    for (const target of announcedIn(entry)) if (target.id === this.id) this.hearTarget(target);
    if (topic === 'route') this.hearRoute(message);
    else if (topic === 'log') this.hearNote(message);
    try {
      this.ask(entry);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.stopAsking(error.message);
    }
  }

  private say(text: string): void {
    this.lines.push({ seconds: this.seconds, text });
  }

  private hearTarget(target: Target): void {
    const terms = describe(target);
    if (terms === this.terms) return;
    if (target.reward === 0) this.say('It is withdrawn.');
    else this.say(`It is ${this.terms ? 'announced again' : 'known'}, ${terms}.`);
    if (target.reward === 0 && !this.isVisited) this.outcome = 'It was withdrawn.';
    this.terms = terms;
  }

  private hearRoute({ vehicle, revision, targets, reason }: SentRoute): void {
    const stop = targets.findIndex((id) => this.ids.includes(id));
    const route = `route ${revision}, ${reason}`;
    if (stop >= 0 && !this.sentThere.has(vehicle)) {
      this.say(`${vehicle} is sent there, as stop ${stop + 1} of ${targets.length} (${route}).`);
      this.sentThere.add(vehicle);
      if (!this.isVisited) this.outcome = `It was on ${vehicle}'s route, and not yet visited.`;
    } else if (stop < 0 && this.sentThere.delete(vehicle) && !this.isVisited) {
      this.say(`${vehicle} is no longer sent there (${route}).`);
      if (this.sentThere.size === 0 && !this.leftOut) this.outcome = 'It was not visited.';
    }
  }

  private hearNote({ message, vehicle, targets = [], isVisit }: Messages['log']): void {
    if (!targets.some((id) => this.ids.includes(id))) return;
    this.say(`${message}.`);
    if (isVisit) [this.isVisited, this.outcome] = [true, `It was visited by ${vehicle}.`];
    else if (!vehicle && !this.isVisited) this.outcome = `It was not visited: ${message}.`;
  }

  private ask(entry: Entry): void {
    const { replay } = this;
    replay?.take(entry);
    if (replay?.isOver) return this.stopAsking('the replay ends here');
    if (!replay?.core || !this.terms) return;
    const { world, planning, reporter } = replay.core;
    const { registry, ledger } = world;
    const id = registry.idOf(this.id);
    if (!this.ids.includes(id)) {
      this.ids.push(id);
      this.say(`It is taken for "${id}", which lies within merge_radius.`);
      if (!registry.open.has(id)) this.outcome = `It was taken for "${id}", which was done with.`;
    }
    const isPlanMade = entry.topic === 'input' && entry.message.input.type === 'solved';
    const target = registry.open.get(id);
    if (!isPlanMade || !target || !planning.isSettled) return;
    const [why] = ledger.isPlanned(id) ? [] : reporter.leftOut.explain([target]);
    if (why && why.reason !== this.leftOut) this.say(`It is left out: ${why.detail}.`);
    // Once the packs are spent everything is out of range, so the first reason says most.
    if (why && !this.leftOut) this.outcome = `It was left out (${why.reason}): ${why.detail}.`;
    this.leftOut = why?.reason;
  }

  private stopAsking(why: string): void {
    this.replay = undefined;
    this.say(`From here on, reasons for leaving it out are unknown: ${why}.`);
  }
}

/** `name` is a target's id, or else its title. */
export function explainTarget(record: RecordReader, name: string): TargetStory {
  const known = new Map<string, string | undefined>();
  for (const entry of record.entries())
    for (const { id, title } of announcedIn(entry)) known.set(id, title);
  const id = known.has(name) ? name : [...known].find(([, title]) => title === name)?.[0];
  if (id === undefined) {
    const some = [...known.keys()].slice(0, 5).map((one) => `"${one}"`);
    const others = some.length > 0 ? `; it has ${known.size}, such as ${some.join(', ')}` : '';
    throw new InputError(record.file, `the record has no target "${name}"${others}`);
  }
  const teller = new Teller(id, new Replay(record));
  for (const entry of record.entries()) teller.hear(entry);
  return { id, outcome: teller.outcome, lines: teller.lines };
}
