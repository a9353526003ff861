// A multirotor in steady flight leans against its drag, so its lean shows the air that it moves through.
import type { Wind } from '../../energy/airframe';
import { type EastNorth, magnitude, minus, scaled, span } from '../../geo/geodesic';
import { TimeSeries } from '../time-series';

/**
 * A stint is steady if its velocity and its lean have changed by less than these in so long. At the
 * top of a short leg the velocity holds for a moment, while the lean swings from ahead to astern.
 */
const STEADY = { metresPerSecond: 0.3, lean: 0.06, seconds: 3, samples: 4 };
/** Velocities are told apart by this. */
const BIN_M_S = 2;
/** The drag shows only between velocities so far apart, and better the further they are. */
const SPREAD = { leastMetresPerSecond: 3, shareOfWidest: 0.8 };
/** The wind is taken to hold for so long. */
const KEPT_S = 150;
/** Winds that differ by more than this between its legs are not explained by any drag. */
const MOST_MISFIT_M_S = 1;
/**
 * The lean is `k u (u + knee)` at an airspeed `u`: the rotors drag in proportion to it, and the body to
 * its square. The usual knee comes first, and another must explain the legs better by `KNEE_GAIN_M_S`.
 */
const KNEES_M_S = [8, 2, 32, 128];
const KNEE_GAIN_M_S = 0.2;
/** The leans at 10 m/s that are tried, from 3 to 60 degrees. */
const LEANS_AT_TEN = Array.from({ length: 120 }, (_, step) => 0.05 * 1.03 ** step);

interface Stint {
  velocity: EastNorth;
  lean: EastNorth;
  time: number;
}

interface Drag {
  k: number;
  knee: number;
}

function airspeedAt(lean: number, { k, knee }: Drag): number {
  return Math.sqrt(knee ** 2 / 4 + lean / k) - knee / 2;
}

function windOf({ velocity, lean }: Stint, drag: Drag): Wind {
  const size = magnitude(lean);
  return minus(velocity, scaled(lean, airspeedAt(size, drag) / (size || 1)));
}

/** The root mean square of their distances from their mean. */
function scatterOf(vectors: EastNorth[]): number {
  const mean = (axis: keyof EastNorth): number =>
    vectors.reduce((sum, one) => sum + one[axis], 0) / vectors.length;
  const centre = { east: mean('east'), north: mean('north') };
  return Math.sqrt(vectors.reduce((sum, one) => sum + span(one, centre) ** 2, 0) / vectors.length);
}

/** The drag at which all stints show the same wind, if there is one. */
function dragOf(stints: Stint[]): Drag | undefined {
  let best: { drag?: Drag; misfit: number } = { misfit: MOST_MISFIT_M_S };
  for (const knee of KNEES_M_S) {
    for (const lean of LEANS_AT_TEN) {
      const drag = { k: lean / (10 * (10 + knee)), knee };
      const scatter = scatterOf(stints.map((stint) => windOf(stint, drag)));
      const misfit = scatter + (knee === KNEES_M_S[0] ? 0 : KNEE_GAIN_M_S);
      if (misfit < best.misfit) best = { drag, misfit };
    }
  }
  return best.drag;
}

/** Learns one vehicle's drag from two steady stints, such as its climb and its first leg. */
export class LeanFit {
  private drag?: Drag;
  /** Of the velocities that any drag has been fitted to. */
  private widest = 0;
  private readonly stints = new Map<string, Stint>();
  private readonly leans = [0, 1].map(() => new TimeSeries(STEADY.seconds));
  private steady?: { velocity: EastNorth; lean: EastNorth; since: number; samples: number };

  /** Call in flight. Returns the wind, each time that a steady stint has shown it. */
  hear(lean: EastNorth, velocity: EastNorth, time: number): Wind | undefined {
    const [east, north] = this.leans;
    east.add(time, lean.east);
    north.add(time, lean.north);
    const { steady } = this;
    const isSteady =
      steady &&
      span(steady.velocity, velocity) < STEADY.metresPerSecond &&
      span(steady.lean, lean) < STEADY.lean;
    if (steady) steady.samples++;
    if (isSteady && time - steady.since < STEADY.seconds) return undefined;
    this.steady = { velocity, lean, since: time, samples: 1 };
    // A velocity that was seldom heard may have been anything between.
    if (!isSteady || steady.samples < STEADY.samples) return undefined;
    const mean = (axis: TimeSeries): number => axis.mean(STEADY.seconds);
    const stint = { velocity, lean: { east: mean(east), north: mean(north) }, time };
    const bin = [velocity.east, velocity.north].map((part) => Math.round(part / BIN_M_S) + 0);
    this.stints.set(bin.join(), stint);
    for (const [key, old] of this.stints) if (time - old.time > KEPT_S) this.stints.delete(key);
    this.refit([...this.stints.values()]);
    return this.drag && windOf(stint, this.drag);
  }

  /** At the steepest lean that its autopilot allows. Nothing until its drag is known. */
  topAirspeed(leanDegrees: number): number | undefined {
    return this.drag && airspeedAt(Math.tan((leanDegrees * Math.PI) / 180), this.drag);
  }

  private refit(stints: Stint[]): void {
    const gaps = stints.flatMap((a) => stints.map((b) => span(a.velocity, b.velocity)));
    const spread = gaps.reduce((a, b) => Math.max(a, b));
    const isWide =
      spread >= Math.max(SPREAD.leastMetresPerSecond, SPREAD.shareOfWidest * this.widest);
    const drag = isWide ? dragOf(stints) : undefined;
    if (drag) [this.drag, this.widest] = [drag, Math.max(this.widest, spread)];
  }
}
