import type { Wind } from '../energy/airframe';
import { between, magnitude, minus } from '../geo/geodesic';

const SMOOTHING_S = 5;
/** A report this far from the mean is a new wind, and not a gust. */
const SUDDEN_M_S = 3;
const NOTABLE_M_S = 0.3;
const STRONGEST_M_S = 200;

/** The wind to plan with: it follows reports, but not every gust. */
export class WindEstimator {
  private mean: Wind;
  private latest?: Wind;

  constructor(public wind: Wind) {
    this.mean = wind;
  }

  /** Says whether the report made sense. */
  hear(report: Wind): boolean {
    if (!(magnitude(report) <= STRONGEST_M_S)) return false;
    if (!this.latest || magnitude(minus(report, this.mean)) > SUDDEN_M_S) this.mean = report;
    this.latest = report;
    return true;
  }

  /** Says whether `wind` has changed. */
  pass(seconds: number): boolean {
    if (!this.latest) return false;
    this.mean = between(this.mean, this.latest, 1 - Math.exp(-seconds / SMOOTHING_S));
    if (magnitude(minus(this.mean, this.wind)) < NOTABLE_M_S) return false;
    this.wind = this.mean;
    return true;
  }
}
