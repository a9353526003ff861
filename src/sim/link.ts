import type { LostLink } from '../mission/scenario';
import { type Drone, holdsTargets, type Orders } from './drone';

/** The radio between the planner and one drone, and what the drone does without it. */
export class Link {
  up = true;
  /** How many routes the planner has sent. */
  revisions = 0;
  private heardAt = 0;
  private inFailsafe = false;
  private undelivered?: Orders;

  constructor(
    private readonly drone: Drone,
    private readonly outages: LostLink[],
    private readonly failsafeDelay: number,
  ) {
    this.update(0);
  }

  send(orders: Orders): void {
    this.revisions++;
    if (this.up) this.drone.follow(orders);
    else this.undelivered = orders;
  }

  update(time: number): void {
    this.up = !this.outages.some(({ at, seconds }) => time >= at && time < at + seconds);
    if (this.up) this.hear(time);
    else if (!this.inFailsafe && time - this.heardAt >= this.failsafeDelay) this.failsafe();
  }

  private failsafe(): void {
    this.inFailsafe = true;
    if (this.drone.landing) return;
    this.undelivered ??= this.drone.rest;
    this.drone.returnHome();
  }

  private hear(time: number): void {
    const orders = this.undelivered;
    this.heardAt = time;
    this.inFailsafe = false;
    this.undelivered = undefined;
    if (orders && (holdsTargets(orders) || !this.drone.landing)) this.drone.follow(orders);
  }
}
