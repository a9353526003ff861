import type { Wind } from '../energy/airframe';
import { between, span, magnitude } from '../geo/geodesic';
import { weightAfter } from './time-series';

const DEFAULT_TIMEOUT_S = 300;
const SMOOTHING_S = 20;
const GUST_MEMORY_S = 60;
const FIRST_GUST_M_S = 2;
/** A report this far from the mean, and well beyond the gusts, is a new wind. */
const SUDDEN_M_S = 4;
const NOTABLE_M_S = 0.3;
/** A wind that is worked out from flights is rougher than one that is reported. */
const NOTABLE_INFERRED_M_S = 1;
/** A vehicle's level may be out by a degree or two, which passes for this much wind. */
const NOTABLE_ESTIMATE_M_S = 1.5;
const STRONGEST_M_S = 200;

/** The wind to plan with: the mean of recent reports, or else what flights show, or else the forecast. */
export class WindEstimator {
  wind: Wind;
  /** Whether the last report was a vehicle's own measure. */
  isEstimated = false;
  private mean: Wind;
  private latest?: Wind;
  private gustSquared = FIRST_GUST_M_S ** 2;
  private sinceReport = 0;
  private sinceChange = 0;

  constructor(
    readonly forecast: Wind,
    readonly timeout = DEFAULT_TIMEOUT_S,
  ) {
    this.wind = this.mean = forecast;
  }

  get isReported(): boolean {
    return this.latest !== undefined;
  }

  /** Takes what flights show, while nobody reports the wind. Says whether that changed `wind`. */
  infer(wind: Wind): boolean {
    if (this.isReported || span(wind, this.wind) < NOTABLE_INFERRED_M_S) return false;
    this.wind = wind;
    return true;
  }

  /** Takes one vehicle's own measure as a report, unless there are real ones, or it is no news. */
  estimate(wind: Wind): boolean {
    const isNews = this.isReported
      ? this.isEstimated
      : span(wind, this.wind) >= NOTABLE_ESTIMATE_M_S;
    return isNews && this.hear(wind, true);
  }

  /** Says whether the report made sense. */
  hear(report: Wind, isEstimate = false): boolean {
    if (!(magnitude(report) <= STRONGEST_M_S)) return false;
    this.isEstimated = isEstimate;
    const sudden = Math.max(SUDDEN_M_S, 4 * Math.sqrt(this.gustSquared));
    if (!this.latest || span(report, this.mean) > sudden)
      [this.mean, this.sinceChange] = [report, 0];
    [this.latest, this.sinceReport] = [report, 0];
    return true;
  }

  /** Lets time pass, and says what that did to `wind`. */
  pass(seconds: number): 'changed' | 'expired' | undefined {
    const { latest } = this;
    if (!latest) return undefined;
    if ((this.sinceReport += seconds) > this.timeout) {
      [this.wind, this.latest] = [this.forecast, undefined];
      return 'expired';
    }
    this.sinceChange += seconds;
    // The first report of a new wind may be a gust, so it counts for no more than the next ones.
    const memory = Math.min(SMOOTHING_S, this.sinceChange + 1);
    this.mean = between(this.mean, latest, weightAfter(seconds, memory));
    const excess = span(latest, this.mean) ** 2 - this.gustSquared;
    this.gustSquared += weightAfter(seconds, GUST_MEMORY_S) * excess;
    const notable = this.sinceChange > 0 ? Math.sqrt(this.gustSquared) / 3 : 0;
    if (span(this.mean, this.wind) < Math.max(NOTABLE_M_S, notable)) return undefined;
    this.wind = this.mean;
    return 'changed';
  }
}
