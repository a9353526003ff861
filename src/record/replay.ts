// Runs today's dispatcher on what a record heard, and compares its routes with those that left.
import { Core } from '../dispatch/core';
import type { Effect } from '../dispatch/messages';
import type { Terrain } from '../geo/terrain/terrain';
import { asSent, encode, type Entry, type SentRoute } from './format';
import { type Ending, RecordReader } from './reader';
import { recordedTerrain } from './recorded-terrain';

/** The first route that is not the same. One of the two may be missing. */
export interface Difference {
  seconds: number;
  recorded?: SentRoute;
  replayed?: SentRoute;
}

export interface ReplayResult {
  identical: boolean;
  difference?: Difference;
  /** How much was compared, and the mission's time at its end. */
  events: number;
  routes: number;
  seconds: number;
  /** `full` is a record that grew too large to keep its later inputs. */
  ending: Ending | 'full';
}

/** A reason is only words, which a later release may put better. */
function isSame(a: SentRoute | undefined, b: SentRoute | undefined): boolean {
  return !!a && !!b && encode({ ...a, reason: '' }) === encode({ ...b, reason: '' });
}

/** Takes a record's entries in order, until one shows a difference. The solver's answers are among them. */
export class Replay {
  core?: Core;
  readonly result: ReplayResult = {
    ...{ identical: true, events: 0, routes: 0, seconds: 0, ending: 'cut' },
  };
  /** The routes that it has made, and that the record has yet to show. */
  private unmatched: SentRoute[] = [];

  /** `terrain` stands in for that of the record. */
  constructor(
    private readonly record: RecordReader,
    private terrain?: Terrain,
  ) {}

  get isOver(): boolean {
    return !this.result.identical || this.result.ending === 'full';
  }

  take({ topic, seconds, message }: Entry): void {
    const { result } = this;
    if (topic === 'input' || topic === 'start' || topic === 'full') this.expectNoMore();
    if (this.isOver) return;
    result.seconds = seconds;
    if (topic === 'full') result.ending = 'full';
    else if (topic === 'start') {
      const terrain =
        message.terrain && (this.terrain ??= recordedTerrain(this.record, message.terrain));
      this.core = new Core({ ...message.mission, terrain }, message.start);
      this.expect(this.core.takeEffects());
    } else if (topic === 'input') {
      result.events++;
      this.expect(this.core!.handle(message.input, message.time));
    } else if (topic === 'route') {
      const replayed = this.unmatched.shift();
      if (isSame(message, replayed)) result.routes++;
      else this.differ({ recorded: message, replayed });
    }
  }

  /** Call after the last entry. */
  end(): ReplayResult {
    const { result, record } = this;
    this.expectNoMore();
    return { ...result, ending: result.ending === 'full' ? 'full' : record.ending };
  }

  private expect(effects: Effect[]): void {
    for (const effect of effects)
      if (effect.type === 'route')
        this.unmatched.push(asSent(effect.route, effect.revision, effect.reason));
  }

  private expectNoMore(): void {
    if (this.unmatched.length > 0 && !this.isOver) this.differ({ replayed: this.unmatched[0] });
  }

  private differ(routes: Omit<Difference, 'seconds'>): void {
    const { result } = this;
    [result.identical, result.difference] = [false, { seconds: result.seconds, ...routes }];
  }
}

export async function replay(file: string, terrain?: Terrain): Promise<ReplayResult> {
  const record = await RecordReader.open(file);
  const run = new Replay(record, terrain);
  for (const entry of record.entries()) run.take(entry);
  return run.end();
}
