import type { Airframe } from '../../energy/airframe';
import type { StoredVehicle } from '../../state/store';
import { MOST_DRAIN } from './charge-filter';
import { showsFlight } from './consumption';
import { type Dip, Pack } from './pack';
import { Percentage } from './percentage';
import type { Reading } from './reading';
import { READS_FULL, RestingVoltage } from './resting-voltage';

/** A pack has recovered from its load after this long on the ground. */
const RESTED_S = 60;
/** From the motors' start until a take-off is seen. */
const SPOOL_S = 10;
/** An autopilot without a current sensor reports next to none. */
const NO_SENSOR_WATTS = 1;
/** Estimates that differ by more than this are of different packs. */
const OTHER_PACK = 0.1;
/** A full reading is disbelieved when the voltage says this much less. */
const VOLTAGE_TOLERANCE = 0.08;
/** A drain above this may be one pack's fault, and would keep every later one on the ground. */
const MOST_KEPT_DRAIN = 1.5;
/** A count that has restarted may read this little, by noise or by being heard late. */
const NEARLY_FULL = 0.9;
/**
 * The drain follows what is seen once that is off by `least`, and by more than chance and the
 * model's usual error in wind explain.
 */
const NOTABLE_DRAIN = { least: 0.03, errors: 2, shareOfWindDoubt: 0.5 };
/** In standard deviations. */
const PROOF_ERRORS = 2.5;

/** Makes a vehicle's charge and drain out of readings that are coarse, noisy and at times false. */
export class BatteryEstimator {
  /** What to multiply the model's energy by. It moves only on clear evidence, so routes hold. */
  drain: number;
  /** What the evidence shows the drain to be at least. It is never more than `drain`. */
  provenDrain: number;
  /** What the percentage has been too high by, since the autopilot restarted. */
  offset: number;
  private pack: Pack;
  private percentage: Percentage;
  private readonly resting: RestingVoltage;
  /** The last percentage, as it was sent. */
  private previous: number;
  private heardAt = -Infinity;
  private loadedAt = -Infinity;
  private dippedAt = -Infinity;
  /** A dip for which no reason was known. If a take-off follows with no more reason, it was the motors. */
  private oddDip?: Dip & { pack: Pack; percentage: Percentage };
  private modelled = 0;
  /** Whether the percentage rose in what seemed to be a flight. The pack may have been swapped. */
  private roseInFlight = false;
  private restedReading = Infinity;

  constructor(
    private readonly airframe: Airframe,
    stored?: StoredVehicle['battery'],
  ) {
    this.drain = stored?.drain ?? 1;
    this.offset = stored?.offset ?? 0;
    this.percentage = new Percentage(stored?.sag);
    this.resting = new RestingVoltage(stored?.fullVoltage, stored?.highestVoltage);
    this.provenDrain = stored?.provenDrain ?? Math.min(1, this.drain);
    const { wear = 1 } = stored?.consumption ?? {};
    const prior = stored?.prior ?? { draw: this.drain / wear, wear };
    this.pack = new Pack(airframe, this.percentage, prior, stored?.drawError);
    this.pack.charge = stored?.charge ?? NaN;
    this.previous = stored?.reading ?? this.charge + this.offset;
    if (stored?.consumption) this.pack.resume(stored.consumption);
  }

  /** 0 to 1; NaN until it is known. */
  get charge(): number {
    return this.pack.charge;
  }

  /**
   * One standard deviation of the drain. It shrinks as the pack is drawn, and leaves out wear that
   * could never show, for want of a voltage.
   */
  get drainError(): number {
    const { draw, wear } = this.pack;
    return Math.sqrt((draw.error * wear.claimed) ** 2 + (draw.value * wear.error) ** 2);
  }

  /** What `charge` leaves out for wear that is not `probable`, and for wear that is not `proven`. */
  heldBack(unless: 'probable' | 'proven'): number {
    const { claimed, proven } = this.pack.wear;
    return this.pack.beyondAt(unless === 'probable' ? claimed : proven);
  }

  stored(): StoredVehicle['battery'] {
    const { charge, offset, drain, provenDrain, previous, pack } = this;
    if (Number.isNaN(charge)) return { offset, drain };
    const [sag, consumption] = [this.percentage.sag || undefined, pack.consumption?.stored()];
    return {
      charge,
      offset,
      drain,
      provenDrain,
      prior: { draw: pack.draw.value, wear: pack.prior.wear },
      drawError: pack.draw.error,
      reading: previous,
      fullVoltage: this.resting.full,
      highestVoltage: this.resting.highest || undefined,
      sag,
      consumption,
    };
  }

  /** The charge that the energy model says was used since the last call, and what it may have missed. */
  spend(modelled: number, unpriced = 0): void {
    this.modelled += modelled;
    this.pack.consumption?.doubt(unpriced);
  }

  /** `mayLaunch` is whether anything gives it reason to start its motors. */
  hear(sent: Reading, time: number, flying: boolean, mayLaunch = true): void {
    const before = this.previous - this.offset;
    // A weaker pack that goes in looks just like a sag, so a dip needs a reason.
    const mayDip = mayLaunch && !(sent.watts > NO_SENSOR_WATTS);
    const loaded = flying || this.isLoaded(sent, time, mayDip);
    if (loaded) {
      this.loadedAt = time;
      this.restedReading = Infinity;
    }
    const dip = this.followDip(sent, time, flying, mayLaunch);
    if (flying) this.checkInFlight(sent);
    else if (!loaded) this.checkOnGround(sent, time, mayDip);
    const reading =
      this.offset === 0 ? sent : { ...sent, charge: Math.max(0, sent.charge - this.offset) };
    const seconds = time - this.heardAt;
    const change = reading.charge - before || 0;
    const { modelled, resting } = this;
    if (!loaded) resting.hear(time, sent, this.offset === 0);
    const restingVoltage = dip?.voltage ?? resting.beforeLoad;
    this.percentage.hear(time, seconds, reading, change);
    this.pack.hear({
      time,
      seconds,
      reading,
      change,
      modelled,
      flying,
      loaded,
      restingVoltage,
      dip,
    });
    if (loaded) resting.forget();
    if (flying) this.learnDrain();
    this.previous = sent.charge;
    this.heardAt = time;
    this.modelled = 0;
  }

  /** Whether the motors are on before a take-off is seen. A charger's current is no load. */
  private isLoaded({ voltage, watts }: Reading, time: number, mayDip: boolean): boolean {
    const unbroken = time - this.heardAt < SPOOL_S / 2;
    if (unbroken && mayDip && this.resting.hasDipped(voltage)) this.dippedAt = time;
    if (unbroken && time - this.dippedAt < SPOOL_S) return true;
    const charging = voltage >= this.resting.beforeLoad;
    return showsFlight(watts, this.airframe) && !charging;
  }

  /** Returns the dip with which a flight began that was not expected, as that flight is first seen. */
  private followDip(
    { voltage }: Reading,
    time: number,
    flying: boolean,
    mayLaunch: boolean,
  ): Dip | undefined {
    const { oddDip, resting, pack, percentage, previous, offset } = this;
    const isUnbroken = time - this.heardAt < SPOOL_S / 2;
    const dip = oddDip && isUnbroken && time - oddDip.time < 2 * SPOOL_S ? oddDip : undefined;
    const isOdd = !flying && !mayLaunch && isUnbroken;
    const isNew = isOdd && !dip && resting.hasDipped(voltage);
    if (isNew) {
      const charge = pack.consumption ? previous - offset : pack.restingCharge;
      this.oddDip = { time, charge, voltage: resting.beforeLoad, pack, percentage };
    } else this.oddDip = isOdd ? dip : undefined;
    if (!flying) return undefined;
    // The dip was taken for a weaker pack, but it is the same one, with all that is known of it.
    if (dip?.pack.consumption) [this.pack, this.percentage] = [dip.pack, dip.percentage];
    return dip;
  }

  private checkInFlight({ charge }: Reading): void {
    const { jump } = this.percentage;
    if (charge - this.previous > jump && charge - this.offset > this.mostCharge + jump) {
      this.offset += charge - this.previous + this.modelled * this.drain;
      this.roseInFlight = true;
    } else this.undoGlitch(charge);
  }

  /** A rise to no more than the pack can still hold is a recovery, or the end of a glitch. */
  private get mostCharge(): number {
    const used = this.pack.consumption;
    return used ? used.start - Math.min(used.drawn, used.modelled) / 2 : this.charge;
  }

  private checkOnGround(reading: Reading, time: number, mayDip: boolean): void {
    const { charge, voltage } = reading;
    const change = charge - this.previous;
    const rested = time - this.loadedAt > RESTED_S;
    if (rested) this.restedReading = Math.min(this.restedReading, charge);
    // A sagging percentage recovers after a landing, and reads too high on a spent pack.
    const sags = this.percentage.sag > 0;
    const held = sags
      ? Math.min(charge, this.resting.chargeAt(voltage) || 1)
      : charge - this.offset;
    // A worn pack reads far above what it holds all along, so a small step is no sign of another.
    const other = held > this.charge + OTHER_PACK && (sags ? rested : change > OTHER_PACK);
    const fresh = charge >= READS_FULL || other;
    const rose = change > this.percentage.jump && fresh;
    const recharged =
      !!this.pack.consumption &&
      charge - this.restedReading > OTHER_PACK / 2 + this.percentage.jump;
    // After a reboot it reads full already, so only its voltage shows the next swap.
    const refilled = this.offset > 0 && charge >= READS_FULL && this.resting.hasRisen(voltage);
    if (Number.isNaN(change) || rose || recharged || refilled || this.roseInFlight)
      this.judgeRise(reading);
    else if (this.undoGlitch(charge)) return;
    else if (change < -OTHER_PACK && !mayDip && this.resting.hasDipped(voltage)) this.changePack();
    else if (rested && sags && this.pack.consumption) {
      // At rest it is at its best, so it overrules a count that has gone astray.
      const astray = held > this.charge + OTHER_PACK || charge < this.charge - 2 * OTHER_PACK;
      if (astray) this.changePack();
    }
  }

  private undoGlitch(charge: number): boolean {
    const change = charge - this.previous;
    const { jump } = this.percentage;
    if (this.offset === 0 || change >= -jump || Math.abs(change + this.offset) >= jump)
      return false;
    [this.offset, this.roseInFlight] = [0, false];
    return true;
  }

  /** ArduPilot reads full after any restart, but a used pack cannot raise its voltage. */
  private judgeRise({ charge, voltage }: Reading): void {
    const byVoltage = this.resting.chargeAt(voltage);
    const overstated = charge >= NEARLY_FULL && byVoltage < charge - VOLTAGE_TOLERANCE;
    const samePack =
      charge >= NEARLY_FULL &&
      (this.resting.isUnchanged(voltage) ||
        (overstated && Math.abs(byVoltage - this.charge) < OTHER_PACK / 2));
    [this.roseInFlight, this.restedReading] = [false, Infinity];
    // The noise of one reading would stay in the offset for good.
    const before = this.percentage.smooth || this.previous - this.offset;
    if (samePack) this.offset = Math.max(0, Math.min(1, charge + this.percentage.noise) - before);
    else {
      this.offset = overstated ? charge - byVoltage : 0;
      this.changePack();
    }
  }

  private changePack(): void {
    let { prior } = this.pack;
    if (this.pack.consumption) {
      this.drain = Math.min(this.drain, MOST_KEPT_DRAIN);
      const wear = Math.min(this.pack.wear.claimed, Math.max(1, this.drain));
      prior = { draw: this.drain / wear, wear };
      // The wear of one pack proves nothing of the next.
      this.provenDrain = Math.min(
        this.drain,
        Math.max(1, this.provenDrain / this.pack.wear.claimed),
      );
    }
    this.percentage = new Percentage();
    this.pack = new Pack(this.airframe, this.percentage, prior);
    this.resting.forget();
    this.modelled = 0;
  }

  private learnDrain(): void {
    const { draw, wear, consumption } = this.pack;
    // A saving is only half believed: it may be an unreported tailwind, to be paid back going home.
    const seen = Math.min(Math.max(draw.value, (1 + draw.value) / 2) * wear.claimed, MOST_DRAIN);
    const windDoubt = consumption?.windDoubt ?? 0;
    const { least, errors, shareOfWindDoubt } = NOTABLE_DRAIN;
    const doubt = Math.max(least, errors * draw.error + shareOfWindDoubt * windDoubt);
    if (seen > this.drain + doubt || seen < this.drain - 2 * doubt) this.drain = seen;
    // A percentage may be worked out from voltage, so it proves nothing against a current and a voltage.
    const isMeasured = consumption?.counted && consumption.wear;
    const shown = isMeasured ? { value: consumption.draw, error: consumption.drawError } : draw;
    const leastDraw = shown.value - PROOF_ERRORS * shown.error - windDoubt;
    // A proof stands for as long as the drain does, so that an alarm does not come and go.
    this.provenDrain = Math.min(this.drain, Math.max(this.provenDrain, leastDraw * wear.proven));
  }
}
