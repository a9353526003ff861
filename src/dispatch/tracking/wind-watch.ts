import type { Wind } from '../../energy/airframe';
import { magnitude } from '../../geo/geodesic';
import { REVIEW_S } from '../../mission/assumptions';
import { fitWind } from '../../vehicle/pace/wind-fit';
import type { Member } from '../member';
import type { World } from '../world';

function inWords(wind: Wind): string {
  const from = 180 + (Math.atan2(wind.east, wind.north) * 180) / Math.PI;
  return `${magnitude(wind).toFixed(0)} m/s from ${from.toFixed(0)}°`;
}

/** Keeps the wind, and the speeds that vehicles make in it, up to date. Each method says whether those changed. */
export class WindWatch {
  private fittedAt = -Infinity;
  private reviewedAt = -Infinity;

  constructor(
    private readonly members: Member[],
    private readonly world: World,
  ) {}

  hear(wind: Wind): boolean {
    const { windEstimator } = this.world;
    if (windEstimator.hear(wind)) return windEstimator.pass(0) !== undefined;
    this.world.say('warn', `wind of ${wind.east}, ${wind.north} m/s rejected`);
    return false;
  }

  pass(seconds: number): boolean {
    const { windEstimator } = this.world;
    const change = windEstimator.pass(seconds);
    if (change !== 'expired') return change !== undefined;
    const message = `no wind report for ${windEstimator.timeout} s, so the mission's wind applies again`;
    this.world.say('warn', message);
    return true;
  }

  /** From the flights themselves. */
  infer(): boolean {
    const { now } = this.world.clock;
    if (now - this.reviewedAt < 1) return false;
    this.reviewedAt = now;
    const hasNewWind = now - this.fittedAt >= REVIEW_S && this.fitWind(now);
    return this.members.filter((member) => this.reviewPace(member)).length > 0 || hasNewWind;
  }

  private fitWind(now: number): boolean {
    const { windEstimator } = this.world;
    if (windEstimator.isReported) return false;
    this.fittedAt = now;
    const witnesses = this.members.map(({ vehicle, telemetry }) => ({
      airframe: vehicle.airframe,
      runs: telemetry.pace.levelRuns,
    }));
    if (!windEstimator.infer(fitWind(witnesses, windEstimator.forecast, now))) return false;
    const message = `nobody reports the wind, and the flights suggest ${inWords(windEstimator.wind)}`;
    this.world.say('info', message);
    return true;
  }

  private reviewPace(member: Member): boolean {
    const [{ pace }, { clock, windEstimator }] = [member.telemetry, this.world];
    const before = pace.figures;
    pace.review(clock.now, windEstimator.wind);
    if (pace.figures === before) return false;
    const isNews = Object.keys(before).length !== Object.keys(pace.figures).length;
    member.say(isNews ? 'info' : 'detail', pace.inWords());
    return true;
  }
}
