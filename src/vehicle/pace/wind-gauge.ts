import type { Wind } from '../../energy/airframe';
import { magnitude } from '../../geo/geodesic';
import type { LeanEvent, WindEstimateEvent } from '../../mission/events';
import { LeanFit } from './lean-fit';

/** An autopilot's estimate starts from no wind at each take-off. Once settled, it outranks the lean for as long. */
const SETTLING_S = 20;
/** Near the ground a vehicle leans on that, and beyond `most` it is tumbling. */
const LEAN = { aboveM: 3, most: 3 };
const AIRSPEED_STEP_M_S = 0.5;

/** A vehicle in the air, at the moment of a reading. */
export interface Aloft {
  time: number;
  flownS: number;
  height: number;
  /** The steepest lean that its autopilot allows, if that is known. */
  leanDegrees?: number;
  forecast: Wind;
}

/** What one vehicle measures of the wind, and of the speed that it can make against one. */
export class WindGauge {
  /** It changes only by a step, so that prices hold. */
  topAirspeed = Infinity;
  private readonly lean = new LeanFit();
  private estimatedAt = -Infinity;

  /** Returns the wind, each time that there is a measure to believe. */
  hear(event: LeanEvent | WindEstimateEvent, aloft: Aloft): Wind | undefined {
    const { time, flownS, height, leanDegrees, forecast } = aloft;
    if (event.type === 'wind_estimate') {
      if (flownS < SETTLING_S) return undefined;
      this.estimatedAt = time;
      return event.wind;
    }
    if (!(height > LEAN.aboveM && magnitude(event.lean) < LEAN.most)) return undefined;
    const wind = this.lean.hear(event.lean, event.velocity, time);
    if (!wind) return undefined;
    const top = leanDegrees && this.lean.topAirspeed(leanDegrees);
    if (top && Math.abs(top - this.topAirspeed) > AIRSPEED_STEP_M_S) this.topAirspeed = top;
    // A vehicle that went downwind on too weak a wind might not get back.
    const isWeaker = magnitude(wind) < magnitude(forecast);
    return isWeaker || time - this.estimatedAt < SETTLING_S ? undefined : wind;
  }
}
