import type { Alarm } from '../mission/status';
import type { TargetRegistry } from '../mission/target-registry';
import type { Store } from '../state/store';
import type { FleetMember } from './fleet-member';
import type { MissionClock } from './mission-clock';

/** How often positions and charges are stored, and a failed store is tried again. */
const PERIOD_S = 1;

/** Keeps the store up to date. Planning goes on whatever becomes of it. */
export class Recorder {
  private failure?: string;
  private triedAt = -Infinity;

  constructor(
    private readonly store: Store | undefined,
    private readonly registry: TargetRegistry,
    private readonly members: FleetMember[],
    private readonly time: MissionClock,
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
    const { registry, store } = this;
    const news = (urgent || registry.unsaved.size > 0) && this.failure === undefined;
    if (!news && time - this.triedAt < PERIOD_S) return;
    this.triedAt = time;
    try {
      const vehicles = this.members.map((member) => member.stored());
      store?.save({ targets: [...registry.unsaved.values()], vehicles, clock: this.time.stored() });
      registry.unsaved.clear();
      this.failure = undefined;
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
  }
}
