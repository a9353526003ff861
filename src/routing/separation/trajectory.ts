// Where a vehicle may be, and when.
import { type EastNorth, metresBetween, type Position } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import type { Leg, Point, Route } from '../../mission/model';

/** An autopilot keeps its level, but strays this far above and below a slope. */
const OFF_SLOPE_M = 1.5;
/** Pads this near are level, and no field is steeper than this. Fixes that say otherwise are wrong. */
const PADS = { levelWithinM: 20, steepest: 0.5, driftM: 20 };

/** A vehicle's passage through one place. Altitudes are above its home. */
export interface Passage extends EastNorth {
  bottom: number;
  top: number;
  /** Seconds from now. */
  earliest: number;
  latest: number;
}

export type Segment = [from: Passage, to: Passage];

/** What is known of the elevation from which a vehicle's altitudes count. */
export interface Datum {
  home: Position;
  /** By the terrain or the mission file. */
  stated?: number;
  /** By its fixes, which drift, and whose zero differs between stacks. */
  measured?: number;
}

export interface Trajectory {
  vehicle: string;
  datum: Datum;
  segments: Segment[];
}

/** How far a vehicle may be off its times. */
export interface Timing {
  earlyS: number;
  lateS: number;
  /** Of the time flown, as far as `growsForS`. */
  share: number;
  growsForS: number;
}

/** The metres by which the home of `b` may lie above that of `a`. */
export function risesBetween(a: Datum, b: Datum): number[] {
  if (a.stated !== undefined && b.stated !== undefined) return [b.stated - a.stated];
  const rise = (b.measured ?? NaN) - (a.measured ?? NaN);
  if (!rise) return [0];
  const apart = metresBetween(a.home, b.home);
  const credible =
    apart > PADS.levelWithinM && Math.abs(rise) <= PADS.steepest * apart + PADS.driftM;
  return credible ? [0, rise] : [0];
}

/** A climb or a descent takes up its whole column until it ends, so that a pad serves one at a time. */
function segmentsOf(frame: LocalFrame, legs: Leg[], timing: Timing): Segment[] {
  const passage = (point: Point, seconds: number, bottom: number, top: number): Passage => {
    const { east, north } = frame.toLocal(point);
    const error = timing.share * Math.min(Math.max(0, seconds), timing.growsForS);
    const [earliest, latest] = [seconds - error - timing.earlyS, seconds + error + timing.lateS];
    return { east, north, bottom, top, earliest, latest };
  };
  return legs.map(({ kind, from, to, startS, endS }) => {
    if (kind === 'climb' || kind === 'descent') {
      const [bottom, top] = [
        Math.min(from.altitude, to.altitude),
        Math.max(from.altitude, to.altitude),
      ];
      return [passage(from, startS, bottom, top), passage(to, endS, bottom, top)];
    }
    const off = from.altitude === to.altitude ? 0 : OFF_SLOPE_M;
    return [
      passage(from, startS, from.altitude - off, from.altitude + off),
      passage(to, endS, to.altitude - off, to.altitude + off),
    ];
  });
}

export function trajectoryOf(
  route: Pick<Route, 'vehicle' | 'legs' | 'startS'>,
  { frame, timing, datum }: { frame: LocalFrame; timing: Timing; datum: Datum },
): Trajectory {
  const { legs, startS, vehicle } = route;
  const segments = segmentsOf(frame, legs, {
    ...timing,
    earlyS: timing.earlyS - startS,
    lateS: timing.lateS + startS,
  });
  return { vehicle, datum, segments };
}

/** The passage that is `share` of the way along a segment. */
export function passageAt([from, to]: Segment, share: number): Passage {
  const mean = (key: keyof Passage): number => from[key] + share * (to[key] - from[key]);
  return {
    east: mean('east'),
    north: mean('north'),
    bottom: mean('bottom'),
    top: mean('top'),
    earliest: mean('earliest'),
    latest: mean('latest'),
  };
}

/** As far as the vehicle can get in so many seconds. */
export function firstSeconds(trajectory: Trajectory, seconds: number): Trajectory {
  if (seconds === Infinity) return trajectory;
  const segments = trajectory.segments
    .filter(([from]) => from.earliest < seconds)
    .map(([from, to]): Segment => {
      const share = (seconds - from.earliest) / (to.earliest - from.earliest);
      return [from, to.earliest > seconds ? passageAt([from, to], share) : to];
    });
  return { ...trajectory, segments };
}
