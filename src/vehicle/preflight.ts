import type { Airspace } from '../geo/fence/airspace';
import { metresBetween, type Position } from '../geo/geodesic';
import type { Route } from '../mission/model';
import { checklistOf, type Finding } from '../mission/settings/checklist';
import type { Limits } from '../mission/settings/limits';
import type { Ground } from '../routing/terrain/ground';
import { returnAltitudeFor } from '../routing/terrain/return-altitude';
import type { Setup } from './setup';

/** Well beyond its pad, and the error of a home that was taken from a map. */
const FAR_FROM_HOME_M = 25;

/** What a vehicle's settings are held against, beside its own figures. */
export interface Surroundings {
  settings: { visitRadius: number };
  airspace?: Airspace;
  ground?: Ground;
}

/** For a vehicle that stands at `position`. */
export function homeFinding(home: Position, position: Position): Finding {
  const metres = metresBetween(home, position);
  const fact = `stands ${Math.round(metres)} m from its home`;
  const isFar = metres > FAR_FROM_HOME_M;
  const detail = isFar ? `${fact}, where it will land: clear that place, or put home right` : fact;
  return { item: 'home', verdict: isFar ? 'warn' : 'ok', detail, limitsRoutes: false };
}

/** One vehicle's checklist, for the route that it has now. */
export class Preflight {
  private known?: { limits: Limits; route?: Route; findings: Finding[] };

  constructor(
    private readonly setup: Setup,
    private readonly around: Surroundings,
  ) {}

  /** None until its settings have been read. `homeElevation` is what the route's altitudes count from. */
  findings(latest?: Route, homeElevation?: number): Finding[] {
    const { settings, limits, wanted: vehicle } = this.setup;
    const { airspace, ground, settings: planner } = this.around;
    if (!settings) return [];
    const route =
      ground && homeElevation !== undefined && latest?.waypoints.length ? latest : undefined;
    if (this.known?.limits !== limits || this.known.route !== route) {
      const returnAltitude = route && returnAltitudeFor(route, ground!, homeElevation!);
      const figures = { visitRadius: planner.visitRadius, fenceClearance: airspace?.clearance };
      const findings = checklistOf({ vehicle, settings, limits, ...figures, returnAltitude });
      this.known = { limits, route, findings };
    }
    return this.known.findings;
  }
}
