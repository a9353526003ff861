// Where a route's items lie in an autopilot's mission.
import { COMMAND, FRAME, type MissionItem } from '../formats/out/mission-items';
import type { HeldMission } from './link';

/** MAVLink's older items have positions as 32-bit floats. */
const SAME = { degrees: 2e-5, metres: 0.1, figure: 0.06 };
const ABOVE_HOME = [FRAME.aboveHome, 6];
const SPARE_ITEMS = 8;
const [RETURN, JUMP, JUMP_TO_TAG] = [20, 177, 601];

export interface Placement {
  /** The index of the route's first item. */
  start: number;
  /** The route's own items. */
  items: MissionItem[];
}

/** Autopilots round what they store, and rewrite the fields that a command does not use. */
function sameItem(sent: MissionItem, held: MissionItem | undefined): boolean {
  if (sent.command !== held?.command) return false;
  const sameFigure = (index: number): boolean =>
    Math.abs(sent.params[index] - held.params[index]) < SAME.figure;
  if (sent.command === COMMAND.changeSpeed) return sameFigure(1);
  const samePlace =
    Math.abs(sent.latitude - held.latitude) < SAME.degrees &&
    Math.abs(sent.longitude - held.longitude) < SAME.degrees;
  const sameHeight =
    ABOVE_HOME.includes(held.frame) && Math.abs(sent.altitude - held.altitude) < SAME.metres;
  if (sent.command === COMMAND.land) return samePlace;
  const sameStop = sameFigure(0) && (sent.params[1] === 0 || sameFigure(1));
  return samePlace && sameHeight && (sent.command !== COMMAND.waypoint || sameStop);
}

/** ArduPilot's item 0 is its home, and is no mission. */
export function isEmpty({ items }: HeldMission): boolean {
  return items.every(({ frame }, index) => index === 0 && frame === FRAME.aboveSea);
}

export function holds(held: HeldMission, { start, items }: Placement): boolean {
  if (items.length === 0) return isEmpty(held);
  return items.every((item, index) => sameItem(item, held.items[start + index]));
}

/** Nothing if its current item is unknown. */
export function flies({ current }: HeldMission, { start, items }: Placement): boolean | undefined {
  return current === undefined ? undefined : current >= start && current < start + items.length;
}

/** How many of a route's waypoints are left at item `index`. Nothing for an item that is not the route's. */
export function waypointsFrom({ start, items }: Placement, index: number): number | undefined {
  if (index < start || index >= start + items.length) return undefined;
  return items.slice(index - start).filter(({ command }) => command === COMMAND.waypoint).length;
}

/**
 * The items to set as current in turn, to begin a route after its first `passed` waypoints. An item
 * that is jumped over is not obeyed, so a speed that may be news comes first.
 */
export function stepsInto(
  mission: MissionItem[],
  { start, items }: Placement,
  passed: number,
): number[] {
  if (passed === 0) return [start];
  const entry = items.flatMap(({ command }, at) => (command === COMMAND.waypoint ? at : []))[
    passed
  ];
  const isSpeed = ({ command }: MissionItem): boolean => command === COMMAND.changeSpeed;
  const speed = items.slice(0, entry).findLastIndex(isSpeed);
  if (speed === entry - 1) return [start + speed];
  const isNews = mission.some((item) => isSpeed(item) && !sameItem(items[speed], item));
  return isNews ? [start + speed, start + entry] : [start + entry];
}

/**
 * The items that a flying ArduCopter may yet use, from the first up to the end. Nothing if any may be.
 * `begun` is the item that it was last told to fly. That route is spared too, whatever was read.
 */
function inUse({ items, current }: HeldMission, begun = current): [number, number] | undefined {
  const jumps = items.some(({ command }) => command === JUMP || command === JUMP_TO_TAG);
  if (jumps || current === undefined || begun === undefined) return undefined;
  const last = items.findIndex(
    ({ command }, index) =>
      index >= Math.max(current, begun) && (command === COMMAND.land || command === RETURN),
  );
  // The item before the current one may be its speed, which it goes back to after a takeover.
  return [Math.min(current, begun) - 1, last < 0 ? items.length : last + 1];
}

/**
 * A mission for a flying ArduCopter, with `items` beside all that it has yet to fly. It stores each
 * item as it arrives and keeps its index, so overwriting those would turn it towards another
 * waypoint, and a shorter mission could end under it. This way a transfer changes nothing, even if
 * it breaks off, and setting the current item switches routes in one step.
 */
export function besideCurrent(
  held: HeldMission,
  items: MissionItem[],
  begun?: number,
): { mission: MissionItem[]; start: number } {
  const [first, end] = inUse(held, begun) ?? [0, held.items.length];
  const kept = held.items.slice(0, end);
  if (1 + items.length > first) return { mission: [...kept, ...items], start: kept.length };
  return { mission: kept.toSpliced(1, items.length, ...items), start: 1 };
}

/** Items to write into a mission, from index `at`, so that a route lies at `start`. */
export interface Patch {
  start: number;
  at: number;
  items: MissionItem[];
}

/**
 * Likewise within the mission as long as it is, by the fewest items. Routes end alike, so the end of
 * an old one often serves. Nothing if there is no room.
 */
export function patchBeside(
  held: HeldMission,
  items: MissionItem[],
  begun?: number,
): Patch | undefined {
  const [first, end] = inUse(held, begun) ?? [0, Infinity];
  const starts = [...held.items.keys()].filter((start) => {
    const after = start + items.length;
    return start >= end ? after <= held.items.length : start > 0 && after <= first;
  });
  const patches = starts.map((start): Patch => {
    const differs = (item: MissionItem, index: number): boolean =>
      !sameItem(item, held.items[start + index]);
    const from = Math.max(0, items.findIndex(differs));
    return { start, at: start + from, items: items.slice(from, items.findLastIndex(differs) + 1) };
  });
  // Of two alike, the one that is nearer an end leaves more room for the next.
  const fromEnd = ({ start }: Patch): number =>
    Math.min(start, held.items.length - start - items.length);
  return patches.sort((a, b) => a.items.length - b.items.length || fromEnd(a) - fromEnd(b)).at(0);
}

/** With landings after its own, as room for a second route that is somewhat longer than `route`. */
export function withRoom(
  mission: MissionItem[],
  route: MissionItem[],
  capacity: number,
): MissionItem[] {
  const length = Math.min(capacity, 1 + 2 * route.length + SPARE_ITEMS);
  return [...mission, ...Array.from({ length: length - mission.length }, () => route.at(-1)!)];
}
