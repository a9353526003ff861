import type { Fields } from '../formats/mavlink/definitions';
import { DEFAULTS, parametersOf, type Settings } from '../mission/settings/parameters';
import type { Exchange, Exchanges } from './exchanges';

const FLOAT = 9;
/** So many requests are on their way at once, which ArduPilot's queue and a slow radio both bear. */
const WINDOW = 8;
/** An autopilot is silent about a parameter that it lacks, so each is asked for only so often. */
const ASKINGS = 8;
/** A change through another link may go unheard, so a vehicle on the ground is asked again. */
const AGAIN_MS = 20_000;

/** Keeps track of the parameters that bear on a mission. It only ever reads. */
export class SettingsReader {
  /** Nothing until all have been asked for. */
  settings?: Settings;
  private readonly values: Record<string, number> = {};
  private readAt = -Infinity;
  private isReading = false;

  constructor(
    private readonly exchanges: Exchanges,
    private readonly report: (settings: Settings) => void,
    private readonly closed: AbortSignal,
  ) {
    exchanges.peer.listen((message, isStale) => {
      if (message.name === 'PARAM_VALUE') this.take(message, isStale);
    });
  }

  /** Call at each heartbeat. In flight the link has better things to carry. */
  readIfDue(armed: boolean): void {
    const isDue = !this.settings || (!armed && performance.now() - this.readAt > AGAIN_MS);
    if (isDue && !this.isReading) void this.read();
  }

  private async read(): Promise<void> {
    const { peer } = this.exchanges;
    const askings = new Map<string, number>(parametersOf(peer.kind!).map((name) => [name, 0]));
    const request = (param_id: string): void => {
      askings.set(param_id, askings.get(param_id)! + 1);
      peer.send({ name: 'PARAM_REQUEST_READ', param_index: -1, param_id });
    };
    const isOver = new AbortController();
    const leastAsked = (): string[] =>
      [...askings]
        .sort((a, b) => a[1] - b[1])
        .flatMap(([name, times]) => (times < ASKINGS ? name : []));
    const exchange: Exchange = {
      ask: () => {
        const names = leastAsked().slice(0, WINDOW);
        if (names.length === 0) isOver.abort();
        names.forEach(request);
      },
      hear: (message) => {
        if (message.name !== 'PARAM_VALUE' || !askings.delete(message.param_id)) return undefined;
        const [next] = leastAsked();
        if (askings.get(next) === 0) request(next);
        return askings.size === 0 ? 'done' : 'progress';
      },
    };
    this.isReading = true;
    const signal = AbortSignal.any([this.closed, isOver.signal]);
    await this.exchanges.run(exchange, signal).catch(() => undefined);
    this.isReading = false;
    // What an outage has kept from us is not known to be missing.
    if (!peer.isInContact || peer.ambiguity || this.closed.aborted) return;
    this.readAt = performance.now();
    this.publish();
  }

  private take(
    { param_id, param_value, param_type }: Fields<'PARAM_VALUE'>,
    isStale: boolean,
  ): void {
    const { kind } = this.exchanges.peer;
    if (!Object.hasOwn(DEFAULTS[kind!], param_id) || (isStale && param_id in this.values)) return;
    const asFloat = new Float32Array(Int32Array.of(param_value).buffer)[0];
    const value =
      kind === 'px4' && param_type !== FLOAT ? param_value : Number(asFloat.toPrecision(7));
    if (Number.isFinite(value)) this.values[param_id] = value;
    if (this.settings) this.publish();
  }

  private publish(): void {
    const settings = { autopilot: this.exchanges.peer.kind!, parameters: { ...this.values } };
    if (JSON.stringify(settings) !== JSON.stringify(this.settings))
      this.report((this.settings = settings));
  }
}
