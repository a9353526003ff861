import { isDeepStrictEqual } from 'node:util';
import {
  type Autopilot,
  homeItem,
  type MissionItem,
  missionItems,
} from '../../formats/out/mission-items';
import type { Route } from '../../mission/model';
import type { VehicleStatus } from '../../mission/status';
import type { Link } from './link';

/** What an autopilot is known to hold, and the fewest calls that make it fly a route instead. */
export class OnboardMission {
  /** Unknown after a transfer that failed, because ArduPilot keeps the part that arrived. */
  private held?: MissionItem[];
  /** Whether its current item may still be one that was meant for an older mission. */
  private astray = false;

  constructor(
    private readonly autopilot: Autopilot,
    private readonly link: Link,
  ) {}

  async replace(
    route: Route,
    { airborne, armed }: Pick<VehicleStatus, 'airborne' | 'armed'>,
    signal: AbortSignal,
  ): Promise<void> {
    const hasWork = route.targets.length > 0;
    // A way home that arrives after the landing must not launch the vehicle again.
    const items = missionItems(route, this.autopilot, airborne || !hasWork);
    // Fixes cannot prove a landing, and PX4 hovers for good when its mission is cleared in the air.
    if (items.length === 0 && armed !== false) return;
    // ArduPilot overwrites item 0 with its home.
    const lead = this.autopilot === 'ardupilot' ? route.waypoints.slice(-1).map(homeItem) : [];
    const mission = [...lead, ...items];

    if (isDeepStrictEqual(mission, this.held)) {
      // The same targets again are ones that it has passed without a visit.
      this.astray ||= hasWork;
    } else {
      this.held = undefined;
      if (mission.length === 0) await this.link.clear(signal);
      else await this.link.push(mission, lead.length, signal);
      this.held = mission;
      // PX4 goes by the flag, and ArduPilot keeps its old index.
      this.astray = lead.length > 0;
    }
    if (this.astray) await this.link.setCurrent(lead.length, signal);
    this.astray = false;
  }
}
