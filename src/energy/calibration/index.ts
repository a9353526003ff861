import { InputError } from '../../input-error';
import { type Capacity, capacityOf } from './capacity';
import { doubtsAbout, withoutRepeats } from './doubts';
import { type Figures, fit, predictedWh } from './fit';
import {
  correctedByPower,
  inAir,
  measuredWh,
  metered,
  type Stretch,
  stretchesOf,
  usualWatts,
} from './flight';
import type { FlightLog } from './flight-log';
import { deviation, mean, sumOf } from './statistics';

/** With fewer flights, errors are taken from parts of flights. */
const ENOUGH_FLIGHTS = 3;
const PARTS = 6;
const LEAST_MARGIN = 0.01;
/** What a missing sensor reads. */
const NO_POWER_W = 1;
/** Less is a receiver's jitter. */
const LEAST_NOTED_S = 10;

export interface CalibrateOptions {
  /** The speed to state the figures for. Default: the one that the logs mostly hold. */
  cruiseSpeed?: number;
  /** Hears of logs and figures that are left out. */
  warn?: (message: string) => void;
}

export interface Calibration {
  /** To three digits, as they go into a mission file. */
  figures: Figures;
  margin: number;
  /** How many of the logs were flights. */
  flights: number;
  /** In predicting each flight, or each part of a few, from the others; a share of its energy. */
  meanError: number;
  /** Where a log shows enough of a discharge. */
  capacity?: Capacity;
}

export interface Prediction {
  file: string;
  /** NaN for a log without power. */
  measuredWh: number;
  predictedWh: number;
}

/** As a share of what was measured. NaN where there was no flight, or no measurement. */
export function errorOf({ measuredWh, predictedWh }: Omit<Prediction, 'file'>): number {
  return predictedWh > 0 && measuredWh > 0 ? predictedWh / measuredWh - 1 : NaN;
}

export function meanErrorOf(errors: number[]): number {
  return mean(errors.filter(Number.isFinite).map(Math.abs));
}

/** What a log gives to the fit: nothing if it never leaves the ground. */
function flightIn(log: FlightLog, warn: CalibrateOptions['warn']): Stretch[] {
  const all = stretchesOf(log);
  if (inAir(all).length === 0) {
    warn?.(`${log.file}: left out, since the vehicle never leaves the ground`);
    return [];
  }
  if (log.lack) throw new InputError(log.file, `${log.lack}, so this log serves only for --check`);
  const stretches = metered(all);
  if (inAir(stretches).length === 0) {
    const cure = 'if packs were changed, give a log for each';
    throw new InputError(log.file, `no moment of flight has a reading from every pack; ${cure}`);
  }
  if (usualWatts(stretches) < NO_POWER_W) {
    throw new InputError(log.file, 'the vehicle flies, but draws no power');
  }
  const corrected = correctedByPower(stretches);
  const unpowered = stretches.filter(
    ({ phase }, at) => phase === 'cruise' && corrected[at].phase === 'ground',
  );
  const seconds = Math.round(sumOf(unpowered, (stretch) => stretch.seconds));
  if (seconds >= LEAST_NOTED_S) {
    warn?.(
      `${log.file}: ${seconds} s of travel draw too little power to be flight, and are left out`,
    );
  }
  return corrected;
}

function foldsOf(flights: Stretch[][]): Stretch[][] {
  if (flights.length >= ENOUGH_FLIGHTS) return flights.map(inAir);
  const flown = inAir(flights.flat());
  const cut = (part: number): number => Math.round((part * flown.length) / PARTS);
  return Array.from({ length: PARTS }, (_, part) => flown.slice(cut(part), cut(part + 1)));
}

/** Each fold, predicted by figures fitted to the others. */
function heldOutErrors(folds: Stretch[][], cruiseSpeed: number): number[] {
  const errors = folds.map((fold) => {
    const figures = fit(folds.filter((other) => other !== fold).flat(), cruiseSpeed);
    if (!figures) return NaN;
    return errorOf({ measuredWh: measuredWh(fold), predictedWh: predictedWh(fold, figures) });
  });
  return errors.filter(Number.isFinite);
}

/** Covers the worst overrun that was seen, and two deviations above the mean one. */
function marginFor(errors: number[]): number {
  const overruns = errors.map((error) => 1 / (1 + error) - 1);
  const needed = Math.max(LEAST_MARGIN, ...overruns, mean(overruns) + 2 * deviation(overruns));
  return Math.min(1, Math.ceil(100 * needed) / 100);
}

function rounded(figures: Figures): Figures {
  const known = Object.entries(figures).filter(([, value]) => value !== undefined);
  const short = known.map(([key, value]) => [key, Number(value.toPrecision(3))]);
  return Object.fromEntries(short) as Figures;
}

/**
 * Fits a vehicle's figures to its flight logs, all with the same payload.
 *
 * @example
 * const { figures, margin } = calibrate(files.map((file) => readFlightLog(file)));
 */
export function calibrate(logs: FlightLog[], options: CalibrateOptions = {}): Calibration {
  const all = withoutRepeats(
    logs,
    logs.map((log) => flightIn(log, options.warn)),
    options.warn,
  );
  const flights = all.filter((flight) => flight.length > 0);
  const figures = fit(flights.flat(), options.cruiseSpeed);
  const errors = figures ? heldOutErrors(foldsOf(flights), figures.cruiseSpeed) : [];
  if (!figures || errors.length < 2) {
    const files = logs.map(({ file }) => file).join(', ');
    throw new InputError(files, 'there is too little level flight to fit cruise_power to');
  }
  if (flights.length < ENOUGH_FLIGHTS) {
    options.warn?.(
      `with under ${ENOUGH_FLIGHTS} flights, the margin cannot show how flights differ`,
    );
  }
  for (const doubt of doubtsAbout(logs, all, figures)) options.warn?.(doubt);
  return {
    figures: rounded(figures),
    margin: marginFor(errors),
    flights: flights.length,
    meanError: meanErrorOf(errors),
    capacity: capacityOf(logs.filter((_, index) => all[index].length > 0)),
  };
}

/** Predicts a flight from its motion alone, beside what it measured. */
export function predict(log: FlightLog, figures: Figures): Prediction {
  const all = stretchesOf(log);
  // Where power is known for only some of the flight, both figures are for that much.
  const known = metered(all);
  const stretches = inAir(known).length > 0 ? known : all;
  return {
    file: log.file,
    measuredWh: measuredWh(stretches),
    predictedWh: predictedWh(stretches, figures),
  };
}
