// What a record holds: an MCAP file with one JSON message for each thing that was heard or done.
import type { Input, Note, Start } from '../dispatch/messages';
import type { TerrainSource } from '../formats/terrain';
import type { Mission, Route } from '../mission/model';
import type { FleetStatus } from '../mission/status';

export const RECORD_VERSION = 1;
/** The MCAP header's `library`, up to the version of the format. */
export const LIBRARY = 'sortie record ';

const MIB = 2 ** 20;
/** In bytes. From `replayable` on, only routes and the log are kept, and from `last` on nothing is. */
export const SIZES = { replayable: 224 * MIB, last: 240 * MIB, most: 256 * MIB };
export type Sizes = typeof SIZES;
/** Larger terrain is only named. */
export const MOST_TERRAIN_BYTES = 32 * MIB;

/** A route as it left, with the ids of its targets. */
export interface SentRoute extends Omit<Route, 'targets' | 'legs'> {
  revision: number;
  reason: string;
  targets: string[];
}

/** The messages, by topic. A simulation that restarts its planner has several `start`s. */
export interface Messages {
  start: {
    mission: Omit<Mission, 'terrain'>;
    /** `unnamed` is one that a program has made, and that no file holds. */
    terrain?: TerrainSource | 'unnamed';
    start: Start;
  };
  input: { input: Input; time?: number };
  route: SentRoute;
  log: Note;
  /** A figure that is unknown is null. */
  status: Omit<FleetStatus, 'unplanned' | 'schedule'>;
  /** The last message of the inputs, in a record that has grown too large for more. */
  full: Record<string, never>;
}

export type Topic = keyof Messages;
export const TOPICS: Topic[] = ['start', 'input', 'route', 'log', 'status', 'full'];

/** `seconds` count from the mission's start. */
export type Entry = { [T in Topic]: { topic: T; seconds: number; message: Messages[T] } }[Topic];

export function asSent(route: Route, revision: number, reason: string): SentRoute {
  const targets = route.targets.map(({ id }) => id);
  return { revision, reason, ...route, targets, ...{ legs: undefined } };
}

/** JSON would make null of NaN and the infinities, so they become `{ "number": "NaN" }` and the like. */
export function encode(message: unknown): string {
  const plain = JSON.stringify(message);
  if (!plain.includes('null')) return plain;
  return JSON.stringify(message, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? { number: String(value) } : value,
  );
}

export function decode(text: string): unknown {
  if (!text.includes('{"number":"')) return JSON.parse(text);
  return JSON.parse(text, (_, value: { number?: unknown } | null) =>
    typeof value?.number === 'string' ? Number(value.number) : value,
  );
}
