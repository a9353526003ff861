import type { Sortie } from '../mission/schedule';
import type { VehicleStatus } from '../mission/status';
import type { Span } from './scene';
import { spansOf } from './timeline';

const KEPT_SPANS = 100;

/** One vehicle's sorties and swaps so far, which a schedule does not hold. */
export class FlightRecord {
  private past: Span[] = [];
  private flown = 0;
  private last?: VehicleStatus;
  /** While it is in the air: since when, and its visits before that. */
  private flight?: { startS: number; visited: number };
  private swapSince?: number;

  hear(status: VehicleStatus, time: number): void {
    const { airborne, awaitsSwap, sparePacks = 0, targetsVisited, state } = status;
    // A dispatcher that has taken over knows nothing of it yet.
    if (state === 'waiting') return;
    const { flight, last = status } = this;
    if (airborne) this.flight ??= { startS: time, visited: last.targetsVisited };
    else if (flight) {
      const [sortie, targets] = [++this.flown, targetsVisited - flight.visited];
      this.add({ kind: 'flown', startS: flight.startS, endS: time, sortie, targets });
      this.flight = undefined;
    }
    // A crew may also change a pack unasked.
    if (awaitsSwap || sparePacks < (last.sparePacks ?? 0)) this.swapSince ??= time;
    if (!awaitsSwap && this.swapSince !== undefined) {
      this.add({ kind: 'swap', startS: this.swapSince, endS: time });
      this.swapSince = undefined;
    }
    this.last = status;
  }

  /** What it has done and is doing, and then its `sorties` of the schedule. */
  spans(sorties: Sortie[], now: number): Span[] {
    const { past, flight, swapSince, last } = this;
    const unscheduled = flight && !sorties.at(0)?.firm;
    const ahead = spansOf(sorties, this.flown + (unscheduled ? 1 : 0));
    if (unscheduled) {
      ahead.unshift({ kind: 'present', startS: now, endS: now, sortie: this.flown + 1 });
    }
    if (flight) {
      const targets = (ahead[0].targets ?? 0) + last!.targetsVisited - flight.visited;
      ahead[0] = { ...ahead[0], startS: flight.startS, targets };
    } else if (swapSince !== undefined && ahead.at(0)?.kind !== 'swap') {
      ahead.unshift({ kind: 'swap', startS: swapSince, endS: now });
    }
    return [...past, ...ahead];
  }

  private add(span: Span): void {
    this.past = [...this.past, span].slice(-KEPT_SPANS);
  }
}
