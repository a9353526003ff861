import type { Message } from '../formats/mavlink/definitions';
import type { Peer } from './peer';

const ROUND_TRIP_MS = { first: 400, weight: 0.5, growth: 1.3 };
/** A request is repeated after so many round trips, and some time for the autopilot itself. */
const REPEAT = { roundTrips: 1.5, ms: 100, mostMs: 2500 };
/** Under the 5 s after which PX4 gives a transfer up. */
const STALLED_MS = 4500;

/** Requests and their answers, over a link that loses, repeats and reorders both. */
export interface Exchange {
  /** Sends what is yet to be answered. It is called again whenever no answer comes in time. */
  ask(isRepeat: boolean): void;
  /** Says whether a message has brought it on, or to its end. What it throws ends it too. */
  hear(message: Message): 'progress' | 'done' | undefined;
  /** Why it has stalled, if it knows. */
  cause?(): string | undefined;
}

/** Runs exchanges with one autopilot, at the pace that its link has shown. */
export class Exchanges {
  private roundTripMs = ROUND_TRIP_MS.first;

  constructor(readonly peer: Peer) {}

  run(exchange: Exchange, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const { peer } = this;
    const began = performance.now();
    const waitMs = Math.min(REPEAT.mostMs, REPEAT.roundTrips * this.roundTripMs + REPEAT.ms);
    let isFirstAnswer = true;
    return new Promise((resolve, reject) => {
      const end = (error?: Error): void => {
        clearInterval(repeating);
        clearTimeout(stalled);
        signal.removeEventListener('abort', abort);
        stopListening();
        if (error) reject(error);
        else resolve();
      };
      const abort = (): void => end(new Error('it was broken off'));
      const giveUp = (): void => {
        const silence = peer.isInContact && !peer.ambiguity ? undefined : peer.silence;
        end(new Error(silence ?? exchange.cause?.() ?? 'its autopilot does not answer'));
      };
      const repeating = setInterval(() => exchange.ask(true), waitMs);
      const stalled = setTimeout(giveUp, STALLED_MS);
      const stopListening = peer.listen((message) => {
        try {
          const outcome = exchange.hear(message);
          if (!outcome) return;
          if (isFirstAnswer) this.measure(performance.now() - began, waitMs);
          isFirstAnswer = false;
          for (const timer of [repeating, stalled]) timer.refresh();
          if (outcome === 'done') end();
        } catch (error) {
          end(error as Error);
        }
      });
      signal.addEventListener('abort', abort);
      exchange.ask(false);
    });
  }

  /** An answer after a repeat may be to either request, so it shows only that the wait may be short. */
  private measure(ms: number, waitMs: number): void {
    const { weight, growth } = ROUND_TRIP_MS;
    if (ms > waitMs) this.roundTripMs = Math.min(REPEAT.mostMs, growth * this.roundTripMs);
    else this.roundTripMs += weight * (ms - this.roundTripMs);
  }
}
