import { homeItem, type MissionItem, missionItems } from '../formats/out/mission-items';
import { type Autopilot, type Route, SMALLEST_ARDUPILOT_ITEMS } from '../mission/model';
import type { VehicleStatus } from '../mission/status';
import type { HeldMission, Link } from './link';
import { LinkSpeed, type Size } from './link-speed';
import { besideCurrent, flies, holds, isEmpty, type Patch, patchBeside } from './placement';
import { type Placement, stepsInto, withRoom } from './placement';

/** Readings are this far apart at least, and take no more than this share of the link's time. */
const READING = { periodS: 15, share: 0.1 };
/** A reading that takes less than this is made before every upload. */
const QUICK_S = 1;
/** A transfer that fails after this long may have been too long for the link. */
const TIMED_OUT_S = 25;

/** Stands for an item that a write may or may not have reached. */
const UNKNOWN: MissionItem = { ...homeItem({ latitude: NaN, longitude: NaN }), command: NaN };

/** A route that the autopilot holds, and may not fly yet. */
export interface Stored extends Placement {
  /** Whether its current item is yet to be set. */
  needsStart: boolean;
  /** Whether the old route is whole beside it, so that it may be left unstarted. */
  beside: boolean;
}

/** What an autopilot is known to hold, and the fewest calls that make it fly a route instead. */
export class OnboardMission {
  readonly speed = new LinkSpeed();
  /** Unknown after a call that failed, because it may have been done in part or in whole. */
  private held?: HeldMission;
  /** The route that it has confirmed. */
  private flown?: Placement;
  /** The first item of the last route that it was told to fly. */
  private begun?: number;
  private readable = true;
  private changedSinceRead = false;
  private wasPatched = false;
  private readAt = -Infinity;

  constructor(
    private readonly link: Link,
    private readonly now: () => number,
    private capacity = Infinity,
  ) {}

  get size(): Size {
    const [held, flown] = [this.held?.items.length ?? 0, this.flown?.items.length ?? 0];
    return { held, flown, capacity: this.capacity, inParts: !!this.link.write };
  }

  get isKnown(): boolean {
    return this.held !== undefined;
  }

  get hasRoute(): boolean {
    return this.flown !== undefined;
  }

  /** MAVROS does not notice another station's upload, so the autopilot is asked now and then. */
  get isDueForCheck(): boolean {
    const period = Math.max(READING.periodS, this.readingS / READING.share || 0);
    // A simulator's clock may have gone back.
    return this.readable && Math.abs(this.now() - this.readAt) >= period;
  }

  get needsCheckBeforeUpload(): boolean {
    return !this.held || this.isDueForCheck || !(this.readingS >= QUICK_S);
  }

  private get readingS(): number {
    return (this.size.held + 1) * this.speed.secondsPerItem;
  }

  /** From the last moment at which a route can be withheld until the vehicle flies it. */
  blindSeconds({ waypoints }: Route, autopilot: Autopilot): number {
    return autopilot === 'ardupilot' && this.readable
      ? 0
      : this.speed.secondsFor(waypoints.length + 2);
  }

  /** Says what has become of the confirmed route, if the autopilot no longer flies it. */
  async check(airborne: boolean, signal: AbortSignal): Promise<'cleared' | 'replaced' | undefined> {
    const { flown } = this;
    const held = await this.read(signal);
    if (!held || !flown) return undefined;
    const left = airborne && flown.items.length > 0 && flies(held, flown) === false;
    if (holds(held, flown) && !left) return undefined;
    this.flown = undefined;
    return isEmpty(held) ? 'cleared' : 'replaced';
  }

  /** Nothing, if there is nothing to do. */
  async store(
    route: Route,
    autopilot: Autopilot,
    { airborne, armed }: Pick<VehicleStatus, 'airborne' | 'armed'>,
    signal: AbortSignal,
  ): Promise<Stored | undefined> {
    const { held } = this;
    this.wasPatched = false;
    const hasWork = route.targets.length > 0;
    // A way home that arrives after the landing must not launch the vehicle again.
    const items = missionItems(route, autopilot, airborne || !hasWork);
    if (items.length === 0) return this.clear(armed, signal);
    // ArduPilot overwrites item 0 with its home.
    const lead = autopilot === 'ardupilot' ? route.waypoints.slice(-1).map(homeItem) : [];
    const beside = lead.length > 0 && airborne && this.readable;
    if (beside && !held) throw new Error('its mission could not be read');
    const starts = beside && held ? [...held.items.keys()] : [lead.length];
    const known = held && starts.find((start) => holds(held, { start, items }));
    if (held && known !== undefined) {
      const placement = { start: known, items };
      // The same targets again are ones that it has passed without a visit.
      const stored = { ...placement, beside, needsStart: hasWork || !flies(held, placement) };
      return this.verified(stored, signal);
    }
    const write = lead.length > 0 && this.readable ? this.link.write : undefined;
    const patch = write && beside && held && patchBeside(held, items, this.begun);
    this.wasPatched = !!patch;
    if (patch) {
      await this.patch(held, patch, () => write(patch.at, patch.items, signal), signal);
      return this.verified({ start: patch.start, items, beside, needsStart: true }, signal);
    }
    const { mission: tight, start } =
      beside && held && !isEmpty(held)
        ? besideCurrent(held, items, this.begun)
        : { mission: [...lead, ...items], start: lead.length };
    const sound = tight.map((item) => (item === UNKNOWN ? items.at(-1)! : item));
    const mission = write && hasWork ? withRoom(sound, items, this.capacity) : sound;
    await this.change(beside, () => this.push(mission, start, autopilot, signal));
    // PX4 goes by the flag, and ArduPilot keeps its old index.
    this.held = { items: mission, current: lead.length > 0 ? held?.current : start };
    return this.verified({ start, items, beside, needsStart: lead.length > 0 }, signal);
  }

  /** Makes it fly a stored route, less its first `passed` waypoints. */
  async start(placement: Placement, passed: number, signal: AbortSignal): Promise<void> {
    const items = this.held?.items ?? [];
    this.begun = placement.start;
    for (const current of stepsInto(items, placement, passed)) {
      await this.change(false, () => {
        // Where nothing can be read, a failure here would otherwise cost a whole transfer.
        if (!this.readable) this.held = { items };
        return this.link.setCurrent(current, signal);
      });
      this.held = { items, current };
    }
  }

  /** Says what is wrong, unless the autopilot holds the route and is at one of its items. */
  async confirm(placement: Placement, signal: AbortSignal): Promise<string | undefined> {
    const held = this.changedSinceRead ? await this.readBack(placement, signal) : undefined;
    if (held && !holds(held, placement)) return 'it holds another mission than was sent';
    if (held && placement.items.length > 0 && flies(held, placement) === false) {
      return `it is at item ${held.current}, which is not on the new route`;
    }
    this.flown = placement;
    return undefined;
  }

  private async clear(
    armed: boolean | undefined,
    signal: AbortSignal,
  ): Promise<Stored | undefined> {
    // Fixes cannot prove a landing, and PX4 hovers for good when its mission is cleared in the air.
    if (armed !== false) return undefined;
    if (!this.held || !isEmpty(this.held)) await this.change(false, () => this.link.clear(signal));
    this.held = { items: [] };
    return { start: 0, items: [], beside: false, needsStart: false };
  }

  private async change(keepsRoute: boolean, call: () => Promise<void>): Promise<void> {
    [this.held, this.changedSinceRead] = [undefined, true];
    if (!keepsRoute) this.flown = undefined;
    await call();
  }

  private async patch(
    held: HeldMission,
    { at, items }: Patch,
    call: () => Promise<void>,
    signal: AbortSignal,
  ): Promise<void> {
    const began = this.now();
    const heldWith = (written: MissionItem[]): HeldMission => ({
      ...held,
      items: held.items.toSpliced(at, items.length, ...written),
    });
    await this.change(true, call).catch((error: unknown) => {
      // One that we broke off has touched nothing else, so the next need not read it all first.
      if (signal.aborted) this.held = heldWith(items.map(() => UNKNOWN));
      throw error;
    });
    [this.held, this.speed.writeSeconds] = [heldWith(items), this.now() - began];
  }

  /**
   * A flying ArduCopter is switched only to items that it has just been read to hold. The answers to a
   * transfer that was broken off can pass for those to the next, and another station may have written.
   */
  private async verified(stored: Stored, signal: AbortSignal): Promise<Stored> {
    const { start, items, beside } = stored;
    const part = beside ? await this.link.readPart?.(start, items.length, signal) : undefined;
    if (!part || holds(part, { start: 0, items })) return stored;
    this.held = undefined;
    throw new Error('it holds other items than were sent');
  }

  /** After a write of a part, the rest is as it was. */
  private async readBack(
    { start, items }: Placement,
    signal: AbortSignal,
  ): Promise<HeldMission | undefined> {
    const { held, link } = this;
    if (!held || !this.wasPatched || !link.isDirect || !link.readPart) return this.read(signal);
    const part = await link.readPart(start, items.length, signal);
    this.changedSinceRead = false;
    return (this.held = {
      ...part,
      items: held.items.toSpliced(start, items.length, ...part.items),
    });
  }

  private async read(signal: AbortSignal): Promise<HeldMission | undefined> {
    const began = (this.readAt = this.now());
    const held = await this.link.read(signal);
    this.readable = held !== undefined;
    if (!held) return undefined;
    this.speed.measure(held.items.length, this.now() - began);
    [this.held, this.changedSinceRead] = [held, false];
    return held;
  }

  private async push(
    items: MissionItem[],
    start: number,
    autopilot: Autopilot,
    signal: AbortSignal,
  ): Promise<void> {
    const began = this.now();
    const measure = (): void => this.speed.measure(items.length, this.now() - began);
    await this.link.push(items, start, signal).then(measure, (error: unknown) => {
      if (this.now() - began > TIMED_OUT_S) measure();
      // No board says what it holds, and MAVROS does not pass on that it was too much.
      if (autopilot === 'ardupilot' && items.length > SMALLEST_ARDUPILOT_ITEMS && !signal.aborted)
        this.capacity = Math.min(this.capacity, SMALLEST_ARDUPILOT_ITEMS);
      throw error;
    });
  }
}
