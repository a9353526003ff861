import { cellsOf, chargeAtCellVolts, dischargeCurve } from '../../energy/lipo';
import type { StoredConsumption, VoltageSample } from '../../state/store';
import { FilterBank } from './filter-bank';
import { chancesOfWear, NO_WEAR, RATES, type Wear, wearOf } from './wear';

/** What says how much is drawn. */
export type Source = 'current' | 'percentage' | 'model';

// What else moves the voltage. Volts are those of one cell, and loads are multiples of hover power.

/** How far this pack's curve lies above the usual one. */
const CURVE = 0;
/** The sag at a load of 1: the part that comes at once, and the part that builds up. */
const [SAG, SLOW_SAG] = [1, 2];
/** How far the true load is above the model's, in standard deviations. */
const LOAD_ERROR = 3;
/** The usual ratio of true to modelled load, and what is drawn by it: the percentage shows that. */
const [DRAW, DRAWN] = [4, 5];

/** How far a curve strays over a whole discharge. Cells differ most on their plateau. */
const CURVE_WANDER = { volts: 0.009, plateau: 0.55, growth: 30 };
/** The share by which the sag changes over a whole discharge, as the pack warms. */
const SAG_WANDER = 0.01;
/** Of the voltage at rest: as it is heard, and as it is guessed for a pack first heard in flight. */
const RESTING_ERROR_V = { heard: 0.004, guessed: 0.04 };
/** Of a sample's voltage, and of what the percentage says is drawn. */
const SCATTER = { volts: 0.004, shareOfSag: 0.035, drawn: 0.003 };
/**
 * The model's load is off by more the further it is from a hover. The error lasts while the vehicle
 * flies on as it is, and is another once the load has changed.
 */
const MODEL_ERROR = { least: 0.02, growth: 0.5, lastsDrawn: 0.8, lastsChange: 0.05 };
/** A step of this share of the sag is too sudden for charge: it is a load that the model missed. */
const LOAD_STEP = 0.2;
/** Samples further apart than this have a silence between them, in which the load is unknown. */
const SILENCE_DRAWN = 0.03;
/** How far a cell's voltage may be off, for each full pack that is guessed to be drawn in one. */
const SILENCE_DOUBT_V = 0.4;
/** A voltage that sags by less or more than this is not that of a cell near its curve. */
const CREDIBLE_SAG_V = [0.02, 0.55] as const;
/** Below this charge the sag of a real cell grows fast, which would pass for wear. */
const LOWEST_FITTED = 0.25;
/** Far more than a discharge gives. Only a percentage that jumps about gets there. */
const MOST_SAMPLES = 200;
/** A sample this far off has a false reading in it, unless the load explains it. */
const WILD_V = 0.1;
/** Nothing flies on this load. */
const LANDED_LOAD = 0.5;

/**
 * Finds from the fall of a pack's voltage how much charge it loses for each unit that is drawn. Each
 * rate is tried with the curve, sag and load that suit it best, so only what those cannot explain
 * counts as wear.
 */
export class VoltageFit {
  /** All that it has heard. A new fit that is given these comes to the same. */
  readonly samples: VoltageSample[] = [];
  /** Nothing if the voltage is no guide. */
  wear?: Wear;
  /** Above this voltage, the motors have stopped. */
  landedVoltage = Infinity;
  private readonly cells: number;
  /** The charge by the voltage at rest. It places the pack on the curve. */
  private readonly start: number;
  private readonly drawnBefore: number;
  private readonly curve: (charge: number) => number;
  private readonly bank: FilterBank;
  private readonly prior: number[];

  constructor(
    { restingVoltage = NaN, drawnBefore }: StoredConsumption,
    readonly source: Source,
    lastWear: number,
  ) {
    this.cells = cellsOf(restingVoltage);
    const volts = restingVoltage / this.cells;
    this.start = chargeAtCellVolts(volts);
    this.drawnBefore = drawnBefore ?? 0;
    this.curve = dischargeCurve(volts);
    const restingError = RESTING_ERROR_V[drawnBefore === undefined ? 'heard' : 'guessed'];
    this.bank = new FilterBank(RATES.length, [
      { mean: volts - this.curve(this.start), error: restingError }, // CURVE
      { mean: 0.15, error: 0.15 }, // SAG
      { mean: 0.05, error: 0.03 }, // SLOW_SAG
      { mean: 0, error: 1 }, // LOAD_ERROR
      { mean: 1, error: 0.2 }, // DRAW
      { mean: 0, error: 0.02 }, // DRAWN
    ]);
    this.prior = chancesOfWear(source !== 'model', lastWear);
    this.judge(0);
  }

  /** Of one cell in a hover. */
  get sag(): number {
    return this.bank.estimateOf(SAG) + this.bank.estimateOf(SLOW_SAG);
  }

  add(sample: VoltageSample): void {
    const { bank, sag } = this;
    const [drawn, , load, slowLoad, voltage] = sample;
    if (this.chargeAt(drawn, this.wear?.claimed ?? 1) < LOWEST_FITTED) return;
    if (this.samples.length >= MOST_SAMPLES) return;
    const loadError = this.loadErrorAt(load);
    const effects = [1, -load, -slowLoad, -loadError * load * sag, 0, 0];
    const offCurve = (at: number): number =>
      voltage / this.cells - this.curve(this.chargeAt(drawn, RATES[at]));
    this.moveOnTo(sample, loadError);
    const surprise = offCurve(bank.best) - bank.predict(effects);
    // What was drawn in a silence is a guess. If that was too much, it must not hide wear from then on.
    const silentDrawn =
      this.source === 'percentage' ? 0 : drawn - (this.samples.at(-1)?.[0] ?? drawn);
    if (silentDrawn > SILENCE_DRAWN && surprise > 0)
      bank.wander(CURVE, (SILENCE_DOUBT_V * silentDrawn) ** 2);
    const knowsSag = this.samples.length > 0 && sag > CREDIBLE_SAG_V[0];
    if (knowsSag && loadError > 0 && Math.abs(surprise) > LOAD_STEP * sag)
      bank.wander(LOAD_ERROR, (surprise / effects[LOAD_ERROR]) ** 2);
    if (this.source === 'percentage') bank.measure([0, 0, 0, 0, 0, 1], () => drawn, SCATTER.drawn);
    const wildness = knowsSag && loadError === 0 && Math.abs(surprise) > WILD_V ? surprise : 0;
    bank.measure(effects, offCurve, Math.hypot(SCATTER.volts, SCATTER.shareOfSag * sag, wildness));
    this.samples.push(sample);
    this.judge(drawn);
  }

  private chargeAt(drawn: number, rate: number): number {
    return this.start - rate * (this.drawnBefore + drawn);
  }

  /** As a share of the load. */
  private loadErrorAt(load: number): number {
    if (this.source === 'current' || load === 0) return 0;
    return MODEL_ERROR.least + (MODEL_ERROR.growth * Math.abs(load - 1)) / Math.max(1, load);
  }

  /** Lets the states drift as far as they may have since the last sample. */
  private moveOnTo([drawn, modelled, load]: VoltageSample, loadError: number): void {
    const { bank } = this;
    const [lastDrawn, lastModelled, lastLoad] = this.samples.at(-1) ?? [0, 0, 0];
    const [step, modelledStep] = [Math.abs(drawn - lastDrawn), modelled - lastModelled];
    const depth = Math.max(0, CURVE_WANDER.plateau - this.chargeAt(drawn, 1));
    bank.wander(CURVE, step * CURVE_WANDER.volts ** 2 * (1 + CURVE_WANDER.growth * depth));
    bank.wander(SAG, step * (SAG_WANDER * this.sag) ** 2);
    const { lastsDrawn, lastsChange } = MODEL_ERROR;
    const kept = Math.exp(-step / lastsDrawn - ((load - lastLoad) / lastsChange) ** 2);
    bank.carry(LOAD_ERROR, LOAD_ERROR, kept - 1);
    bank.wander(LOAD_ERROR, 1 - kept ** 2);
    if (this.source !== 'percentage') return;
    bank.carry(DRAWN, DRAW, modelledStep);
    bank.carry(DRAWN, LOAD_ERROR, modelledStep * loadError);
    if (step > SILENCE_DRAWN) bank.wander(DRAWN, step ** 2);
  }

  private judge(drawn: number): void {
    const { bank, sag, wear = NO_WEAR } = this;
    const sags = sag > CREDIBLE_SAG_V[0];
    const atRest = this.curve(this.chargeAt(drawn, RATES[bank.best])) + bank.estimateOf(CURVE);
    this.landedVoltage =
      sags && this.samples.length > 0 ? this.cells * (atRest - LANDED_LOAD * sag) : Infinity;
    const pack = {
      charge: this.chargeAt(drawn, wear.claimed),
      hasCurrent: this.source === 'current',
    };
    if (sags && sag < CREDIBLE_SAG_V[1]) this.wear = wearOf(this.prior, bank.misfits, pack, wear);
    // Wear that has been claimed does not go away because the voltage turns odd.
    else if (wear.claimed === 1) this.wear = undefined;
  }
}
