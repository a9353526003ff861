// Cuts a recording where it is broken, and gives each position the power of its moment.

import {
  LONGEST_GAP_S,
  type Pack,
  type PackHistory,
  type Sample,
} from '../../energy/calibration/flight-log';
import { indexAbove, interpolated, sumOf } from '../../energy/calibration/statistics';
import { metresBetween } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import type { Kind } from './notes';
import type { Recording, Track } from './recording';

interface Break {
  kind: Kind;
  /** What to say if the whole log is like this. */
  cause: string;
}

/** No multirotor gets further than this in a second, so a receiver has slipped. */
const LONGEST_JUMP_M = 150;
/** Power is drawn as a line between readings up to this far apart, and held a little beyond. */
const POWER_S = { between: 2 * LONGEST_GAP_S, beyond: 2 };
/** With breaks at more than this share of its steps, a table is in other units than we take. */
const MOST_BREAKS = 0.25;

const GAP: Kind = (count) =>
  `the log is split at ${count} gap(s) of over ${LONGEST_GAP_S} s, which count for nothing`;
const JUMP: Kind = (count) => `the log is split at ${count} jump(s) of the position`;
const UNMETERED: Kind = (count) =>
  `${count} s lack a voltage or a current from a pack, and count for nothing`;

function sampleAt(track: Track, index: number, watts = NaN): Sample {
  return {
    time: track.time[index],
    latitude: track.latitude[index],
    longitude: track.longitude[index],
    altitude: track.altitude[index],
    airspeed: track.airspeed[index],
    speed: track.speed[index],
    airborne: track.airborne[index],
    watts,
  };
}

function breakBetween(before: Sample, after: Sample): Break | undefined {
  const seconds = after.time - before.time;
  if (seconds > LONGEST_GAP_S) {
    const cure = 'if time is not in seconds, use --scale time=FACTOR';
    return {
      kind: GAP,
      cause: `${seconds.toFixed(0)} s have passed since the last position; ${cure}`,
    };
  }
  const metres = Math.hypot(metresBetween(before, after), after.altitude - before.altitude);
  if (metres <= LONGEST_JUMP_M * Math.max(1, seconds)) return undefined;
  const cause = `the position jumps by ${metres.toFixed(0)} m; it must be in degrees and metres`;
  return { kind: JUMP, cause };
}

function wattsAt(time: number, history: PackHistory | undefined): number {
  if (!history) return NaN;
  const next = indexAbove(history.time, time);
  const [before, after] = [history.time[next - 1] ?? -Infinity, history.time[next] ?? Infinity];
  if (after - before <= POWER_S.between) return interpolated(history.time, history.watts, time);
  if (time - before <= POWER_S.beyond) return history.watts[next - 1];
  return after - time <= POWER_S.beyond ? history.watts[next] : NaN;
}

/** The samples are made as they are asked for, since a long log's would fill the memory. */
function partOf(track: Track, watts: number[], from: number, to: number): Iterable<Sample> {
  return {
    *[Symbol.iterator]() {
      for (let index = from; index < to; index++) yield sampleAt(track, index, watts[index]);
    },
  };
}

export function partsOf({ tracks, notes }: Recording, packs: Pack[]): Iterable<Sample>[] {
  const parts: Iterable<Sample>[] = [];
  const steps = sumOf([...tracks.values()], ({ time }) => time.length - 1);
  for (const [restarts, track] of tracks) {
    const watts = track.time.map((time) =>
      packs.length ? sumOf(packs, ({ histories }) => wattsAt(time, histories.get(restarts))) : NaN,
    );
    let from = 0;
    const endPart = (to: number): void => {
      if (to - from > 1) parts.push(partOf(track, watts, from, to));
      from = to;
    };
    for (let index = 1; index < watts.length; index++) {
      const [before, after] = [sampleAt(track, index - 1), sampleAt(track, index)];
      const line = track.line[index];
      const broken = breakBetween(before, after);
      if (broken) {
        notes.add(broken.kind, line);
        if (line > 0 && notes.countOf(broken.kind) > MOST_BREAKS * steps) {
          throw new InputError(notes.placeOf(line), broken.cause);
        }
        endPart(index);
      } else if (packs.length > 0 && Number.isNaN(watts[index - 1] + watts[index])) {
        notes.add(UNMETERED, line, after.time - before.time);
      }
    }
    endPart(watts.length);
  }
  return parts;
}
