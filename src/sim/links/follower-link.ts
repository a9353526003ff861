import { holdsTargets, type Orders } from '../aircraft/drone';
import { Link } from './link';

/** A program on board that flies whatever route it last heard, and takes off by itself. */
export class FollowerLink extends Link {
  private undelivered?: Orders;

  protected deliver(orders: Orders): void {
    if (!this.up) return void (this.undelivered = orders);
    this.drone.offRoute &&= orders.waypoints.length < 2;
    this.follow(orders);
  }

  protected failsafe(): void {
    this.undelivered ??= this.drone.rest;
    this.drone.returnHome();
    this.drone.offRoute = true;
  }

  override update(time: number): void {
    super.update(time);
    const orders = this.undelivered;
    if (!this.up || !orders) return;
    this.undelivered = undefined;
    if (holdsTargets(orders) || !this.drone.landing) this.follow(orders);
  }

  private follow(orders: Orders): void {
    const { drone } = this;
    if (orders.waypoints.length >= 2) {
      // Nothing takes off just to go home.
      if (!drone.airborne && !holdsTargets(orders)) return drone.load([], orders.speed);
      drone.load(orders.waypoints.slice(1), orders.speed, orders.waypoints[0].altitude);
      drone.launch();
    } else if (drone.airborne) {
      this.note('no_way_to_land');
      drone.returnHome();
    }
  }
}
