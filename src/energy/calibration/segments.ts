import { metresBetween } from '../../geo/geodesic';
import type { Sample } from './flight-log';
import { mean, sumOf } from './statistics';

/** Long enough to average out the jitter of positions, and short enough to see a stop. */
const SEGMENT_S = 1;

/** A second or so of motion. */
export interface Motion {
  seconds: number;
  altitude: number;
  groundSpeed: number;
  climbRate: number;
  /** The ground speed, where the log has no airspeed. */
  airspeed: number;
  /** By the autopilot's own velocity; NaN where the log has none. */
  speed: number;
  /** The share of it that the autopilot says was flown; NaN where it says nothing. */
  airborne: number;
}

export interface Segment extends Motion {
  /** NaN where the log has no power. */
  joules: number;
}

function segmentOf(samples: Sample[]): Segment {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const seconds = last.time - first.time;
  const groundSpeed = metresBetween(first, last) / seconds;
  const known = (key: keyof Sample): number =>
    mean(samples.map((sample) => sample[key]).filter(Number.isFinite));
  const steps = samples.slice(1).map((to, index) => ({ from: samples[index], to }));
  return {
    seconds,
    altitude: known('altitude'),
    groundSpeed,
    climbRate: (last.altitude - first.altitude) / seconds,
    airspeed: Number.isNaN(known('airspeed')) ? groundSpeed : known('airspeed'),
    speed: known('speed'),
    airborne: known('airborne'),
    joules: sumOf(steps, ({ from, to }) => ((from.watts + to.watts) / 2) * (to.time - from.time)),
  };
}

/** Cuts part of a log into segments that share their ends. The last takes what is left over. */
export function* segmentsOf(samples: Iterable<Sample>): Generator<Segment> {
  let full: Sample[] = [];
  let open: Sample[] = [];
  for (const sample of samples) {
    open.push(sample);
    if (sample.time - open[0].time < SEGMENT_S) continue;
    if (full.length > 0) yield segmentOf(full);
    [full, open] = [open, [sample]];
  }
  const last = [...full.slice(0, -1), ...open];
  if (last.length > 1) yield segmentOf(last);
}
