import type { Motion } from './segments';
import { sumOf } from './statistics';

export type Phase = 'ground' | 'climb' | 'descent' | 'hover' | 'cruise';

/** In m/s: what a vehicle on the ground does not exceed, by its own velocity or by its positions. */
const STILL = { velocity: 0.1, position: 0.6 };
/** In m/s. */
const LEVEL_RATE = 0.5;
const HOVER_SPEED = 1.5;
/** The end of a landing is no faster than the jitter of positions, but it lasts. */
const LANDING_RATE = 0.3;
/** A shorter stillness between two movements is no landing. */
const SHORTEST_LANDING_S = 10;
/** How near to the height at which a log begins or ends a landing within it must be. */
const GROUND_TOLERANCE_M = 2;
/** How far an altitude may drift in the course of a flight. */
const DRIFT_M = 15;

function isStill(motion: Motion, index: number, motions: readonly Motion[]): boolean {
  const { speed, groundSpeed, climbRate } = motion;
  if (!Number.isNaN(speed)) return speed < STILL.velocity;
  const lately = motions.slice(Math.max(0, index - 2), index + 1);
  const sinks = lately.length > 2 && lately.every((one) => one.climbRate < -LANDING_RATE);
  return !sinks && Math.hypot(groundSpeed, climbRate) < STILL.position;
}

/** Each run of stillness, as the index of its first segment and of the one after its last. */
function stillSpells(motions: readonly Motion[]): [number, number][] {
  const moving = motions.map((motion, index) => !isStill(motion, index, motions));
  const spells: [number, number][] = [];
  moving.forEach((moves, index) => {
    // A lone second of movement is a knock, or a jump of the receiver.
    if (moves && (moving[index - 1] || moving[index + 1])) return;
    const last = spells.at(-1);
    if (last?.[1] === index) last[1]++;
    else spells.push([index, index + 1]);
  });
  return spells;
}

function groundSpells(motions: readonly Motion[]): [number, number][] {
  const lowest = motions.reduce((low, { altitude }) => Math.min(low, altitude), Infinity);
  const ends = [motions[0], motions[motions.length - 1]];
  return stillSpells(motions).filter(([from, to]) => {
    const { altitude } = motions[from];
    if (altitude > lowest + DRIFT_M) return false;
    if (from === 0 || to === motions.length) return true;
    const seconds = sumOf(motions.slice(from, to), (motion) => motion.seconds);
    const low = ends.some((end) => Math.abs(altitude - end.altitude) < GROUND_TOLERANCE_M);
    return low && seconds >= SHORTEST_LANDING_S;
  });
}

export function phaseInAir({ climbRate, groundSpeed }: Motion): Phase {
  // A leg that follows the terrain is still a leg.
  if (Math.abs(climbRate) > Math.max(LEVEL_RATE, groundSpeed / 3)) {
    return climbRate > 0 ? 'climb' : 'descent';
  }
  return groundSpeed < HOVER_SPEED ? 'hover' : 'cruise';
}

/** What the vehicle is doing in each segment of a log, told without its power. */
export function phasesOf(motions: readonly Motion[]): Phase[] {
  const phases = motions.map(phaseInAir);
  for (const [from, to] of groundSpells(motions)) phases.fill('ground', from, to);
  // The autopilot knows best whether it has landed.
  return motions.map((motion, index) => {
    if (Number.isNaN(motion.airborne)) return phases[index];
    return motion.airborne < 0.5 ? 'ground' : phaseInAir(motion);
  });
}
