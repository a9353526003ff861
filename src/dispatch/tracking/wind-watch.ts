import type { Wind } from '../../energy/airframe';
import { magnitude } from '../../geo/geodesic';
import { REVIEW_S } from '../../mission/assumptions';
import type { LeanEvent, WindEstimateEvent } from '../../mission/events';
import { guessedAirspeed } from '../../mission/settings/checklist';
import { fitWind } from '../../vehicle/pace/wind-fit';
import type { Member } from '../member';
import type { World } from '../world';

/** An autopilot's estimate of the wind starts from none at each take-off. */
const SETTLING_S = 20;

function inWords(wind: Wind): string {
  const from = 180 + (Math.atan2(wind.east, wind.north) * 180) / Math.PI;
  return `${magnitude(wind).toFixed(0)} m/s from ${from.toFixed(0)}°`;
}

/** Keeps the wind, and the speeds that vehicles make in it, up to date. Each method says whether those changed. */
export class WindWatch {
  private fittedAt = -Infinity;
  private reviewedAt = -Infinity;
  /** When each autopilot's own estimate was last taken. That outranks its lean. */
  private readonly estimatedAt = new Map<Member, number>();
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
    const [{ telemetry, now }, { windEstimator }] = [member, this.world];
    const [{ isReported, forecast }, { topAirspeed }] = [windEstimator, telemetry];
    let wind: Wind | undefined;
    if (event.type === 'lean') {
      wind = telemetry.hearLean(event, now);
      const isOutranked = now - (this.estimatedAt.get(member) ?? -Infinity) < SETTLING_S;
      // A vehicle that went downwind on too weak a wind might not get back.
      if (wind && (isOutranked || magnitude(wind) < magnitude(forecast))) wind = undefined;
    } else if (telemetry.airborne && !(now - member.tookOffAt < SETTLING_S)) {
      wind = event.wind;
      this.estimatedAt.set(member, now);
    }
    const isTaken = !!wind && windEstimator.estimate(wind);
    if (wind && isTaken && !isReported) member.say('info', `measures a wind of ${inWords(wind)}`);
    if (telemetry.topAirspeed !== topAirspeed)
      member.say(
        'detail',
        `leans as if it could make ${telemetry.topAirspeed.toFixed(1)} m/s through the air`,
      );
    return (
      (isTaken && windEstimator.pass(0) !== undefined) || telemetry.topAirspeed !== topAirspeed
    );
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
    const { vehicle, telemetry } = member;
    if (
      !vehicle.guessesAirspeed ||
      this.toldOfGuess.has(member) ||
      telemetry.topAirspeed < Infinity
    )
      return;
    if (magnitude(this.world.windEstimator.wind) === 0) return;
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
