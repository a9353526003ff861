import type { Board } from '../mission/board';
import type { Alarm } from '../mission/status';
import type { Store } from '../state/store';
import type { Pilot } from './pilot';

/** How often positions and charges are stored, and a failed store is tried again. */
const PERIOD_S = 1;

/** Keeps the store up to date. Planning goes on whatever becomes of it. */
export class Recorder {
  private failure?: string;
  private triedAt = -Infinity;

  constructor(
    private readonly store: Store | undefined,
    private readonly board: Board,
    private readonly pilots: Pilot[],
  ) {}

  get alarms(): Alarm[] {
    const { failure, store } = this;
    const alarms: Alarm[] = [];
    const common = { level: 'error', vehicle: '' } as const;
    if (store?.damage) alarms.push({ ...common, code: 'state_damaged', message: store.damage });
    if (failure !== undefined) {
      const message = `the state is not being saved, so a restart would lose it: ${failure}`;
      alarms.push({ ...common, code: 'state_not_saved', message });
    }
    return alarms;
  }

  /** Saves at once if targets have changed or the matter is `urgent`, and otherwise now and then. */
  record(time: number, urgent: boolean): void {
    const { board, store } = this;
    const news = (urgent || board.unsaved.size > 0) && this.failure === undefined;
    if (!news && time - this.triedAt < PERIOD_S) return;
    this.triedAt = time;
    try {
      const vehicles = this.pilots.map((pilot) => pilot.stored());
      store?.save({ targets: [...board.unsaved.values()], vehicles });
      board.unsaved.clear();
      this.failure = undefined;
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
  }
}
