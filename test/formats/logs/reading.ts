import assert from 'node:assert/strict';
import { readFlightLog } from '../../../src/formats/logs';
import type { FlightLogOptions } from '../../../src/formats/logs/options';
import { InputError } from '../../../src/input-error';
import { fileWith } from '../../support/files';
import type { Moment } from '../../support/flight-logs';

/** Reads a file whose name says nothing of its format. */
export function readLog(content: string | Uint8Array, options?: FlightLogOptions) {
  const warnings: string[] = [];
  const log = readFlightLog(fileWith('log', content), {
    ...options,
    warn: (one) => warnings.push(one),
  });
  const samples = log.parts.flatMap((part) => [...part]);
  const watts = samples.map((sample) => Math.round(sample.watts));
  return {
    log,
    samples,
    watts,
    times: samples.map(({ time }) => time),
    warned: warnings.join('\n'),
  };
}

export function assertRefused(
  content: string | Uint8Array,
  cause: RegExp,
  options?: FlightLogOptions,
) {
  assert.throws(
    () => readLog(content, options),
    (error) => error instanceof InputError && cause.test(error.message),
  );
}

/** A synthetic climb at 200 W. */
export function climbAt(...times: number[]): Moment[] {
  const steady = { latitude: 47.5, longitude: 8.5, east: 0, up: 1, volts: 20, amperes: 10 };
  return times.map((time) => ({ ...steady, time, altitude: 250 + time }));
}

export const CLIMB = climbAt(1, 2, 3);
