import type { Wind } from '../../energy/airframe';
import { magnitude } from '../../geo/geodesic';
import { REVIEW_S } from '../../mission/assumptions';
import type { LeanEvent, WindEstimateEvent } from '../../mission/events';
import { guessedAirspeed } from '../../mission/settings/checklist';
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
  private readonly toldOfGuess = new Set<Member>();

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

  /** What one vehicle measures of the wind. */
  measure(member: Member, event: LeanEvent | WindEstimateEvent): boolean {
    const [{ telemetry, now: time }, { windEstimator }] = [member, this.world];
    const { gauge, locator, setup, autopilot } = telemetry;
    if (!telemetry.airborne || autopilot.says.glitch) return false;
    const [{ isReported, forecast }, { topAirspeed }] = [windEstimator, gauge];
    const flight = { time, flownS: time - member.tookOffAt, height: locator.flight.height };
    const wind = gauge.hear(event, {
      ...flight,
      leanDegrees: setup.limits.leanDegrees?.figure,
      forecast,
    });
    const isTaken = !!wind && windEstimator.estimate(wind);
    if (isTaken && !isReported) member.say('info', `measures a wind of ${inWords(wind)}`);
    const isRepriced = gauge.topAirspeed !== topAirspeed;
    if (isRepriced)
      member.say('detail', `can make ${gauge.topAirspeed.toFixed(1)} m/s, by its lean`);
    return (isTaken && windEstimator.pass(0) !== undefined) || isRepriced;
  }

  pass(seconds: number): boolean {
    const { windEstimator } = this.world;
    const change = windEstimator.pass(seconds);
    if (change !== 'expired') return change !== undefined;
    const message = `no wind report for ${windEstimator.timeout} s, so the mission's wind applies again`;
    this.world.say(windEstimator.isEstimated ? 'info' : 'warn', message);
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

  /** In still air the guess bears on nothing. */
  private tellOfGuess(member: Member): void {
    const { vehicle, telemetry, world } = member;
    const isGuess = vehicle.guessesAirspeed && telemetry.gauge.topAirspeed === Infinity;
    if (!isGuess || this.toldOfGuess.has(member) || magnitude(world.windEstimator.wind) === 0)
      return;
    this.toldOfGuess.add(member);
    member.say('info', `${guessedAirspeed(vehicle)}, until its flights show less`);
  }

  private reviewPace(member: Member): boolean {
    const [{ pace }, { clock, windEstimator }] = [member.telemetry, this.world];
    const before = pace.figures;
    this.tellOfGuess(member);
    pace.review(clock.now, windEstimator.wind);
    if (pace.figures === before) return false;
    const isNews = Object.keys(before).length !== Object.keys(pace.figures).length;
    member.say(isNews ? 'info' : 'detail', pace.inWords());
    return true;
  }
}
