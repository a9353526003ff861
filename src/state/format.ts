// The tables of a state file. Every later release must open every version that was ever written.
import { z } from 'zod';
import type { Target } from '../mission/model';
import type { TargetRecord } from '../mission/target-registry';
import { targetFault } from '../mission/target-rules';
import type { Database, Row } from '../database';
import type { StoredClock } from '../mission/clock';
import type { StoredState, StoredVehicle } from './store';

/** Each brings a file to the next version, from an empty one on. Never change one that was released. */
const UPGRADES = [
  `CREATE TABLE mission (id TEXT NOT NULL) STRICT;
  CREATE TABLE targets (
    id TEXT PRIMARY KEY, latitude REAL NOT NULL, longitude REAL NOT NULL, reward REAL NOT NULL,
    dwell REAL NOT NULL, visitor TEXT, merged_into TEXT
  ) STRICT;
  CREATE TABLE vehicles (name TEXT PRIMARY KEY, state TEXT NOT NULL) STRICT;
  INSERT INTO mission VALUES ('');`,
  `ALTER TABLE targets ADD COLUMN not_before REAL;
  ALTER TABLE targets ADD COLUMN deadline REAL;
  ALTER TABLE targets ADD COLUMN required INTEGER;
  ALTER TABLE targets ADD COLUMN needs TEXT;
  CREATE TABLE clock (
    id INTEGER PRIMARY KEY CHECK (id = 1), start_time REAL NOT NULL, seconds REAL NOT NULL,
    time REAL NOT NULL
  ) STRICT;`,
];

export const FORMAT_VERSION = UPGRADES.length;

/** The statements that bring a file of `version`, or an empty one, up to date. */
export function upgradeFrom(version = 0): string {
  return `${UPGRADES.slice(version).join('\n')} PRAGMA user_version = ${FORMAT_VERSION};`;
}

const position = z.object({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
});

const point = position.extend({ altitude: z.number() });

const firstTargetRow = position.extend({
  id: z.string(),
  reward: z.number(),
  dwell: z.number(),
  visitor: z.string().nullable(),
  merged_into: z.string().nullable(),
});

const targetRow = firstTargetRow.extend({
  not_before: z.number().nullish(),
  deadline: z.number().nullish(),
  required: z.literal(1).nullish(),
  /** Words, with spaces between. */
  needs: z.string().nullish(),
});

const clockRow = z.object({ start_time: z.number(), seconds: z.number().min(0), time: z.number() });

const TARGET_COLUMNS = Object.keys(targetRow.shape);
const CLOCK_COLUMNS = Object.keys(clockRow.shape);

const vehicleState: z.ZodType<StoredVehicle> = z.object({
  name: z.string(),
  revision: z.uint32(),
  status: z.enum(['planned', 'idle', 'returning', 'stranded', 'unavailable']),
  ahead: z.array(z.string()),
  recalled: z.boolean(),
  time: z.number(),
  whereabouts: z.object({
    home: position.optional(),
    pad: position.optional(),
    launchSite: position.optional(),
    position: position.optional(),
    groundAltitude: z.number().optional(),
    airborne: z.boolean(),
  }),
  course: z
    .object({
      from: point,
      corners: z.array(point),
      wait: z
        .object({ place: position, seconds: z.number().min(0), before: z.uint32() })
        .optional(),
      holds: z.array(z.tuple([z.string(), z.number().min(0)])).optional(),
    })
    .optional(),
  packs: z
    .object({
      swaps: z.uint32(),
      lowest: z.number().optional(),
      swappedHere: z.boolean(),
      swapSince: z.number().optional(),
    })
    .optional(),
  battery: z.object({
    charge: z.number().optional(),
    offset: z.number(),
    drain: z.number().positive(),
    provenDrain: z.number().positive().optional(),
    prior: z.object({ draw: z.number().positive(), wear: z.number().positive() }).optional(),
    drawError: z.number().min(0).optional(),
    reading: z.number().optional(),
    fullVoltage: z.number().positive().optional(),
    highestVoltage: z.number().positive().optional(),
    sag: z.number().min(0).lt(1).optional(),
    consumption: z
      .object({
        start: z.number(),
        drawn: z.number(),
        modelled: z.number().optional(),
        extrapolated: z.number().optional(),
        restingVoltage: z.number().optional(),
        drawnBefore: z.number().optional(),
        samples: z
          .array(z.tuple([z.number(), z.number(), z.number(), z.number(), z.number()]))
          .optional(),
        wear: z.number().positive().optional(),
        counted: z.boolean().optional(),
        measured: z.object({ drawn: z.number(), modelled: z.number() }).optional(),
      })
      .optional(),
  }),
});

export interface Contents extends StoredState {
  missionId: string;
  /** Of the file that they were read from. */
  version?: number;
}

function checked<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new Error(`${what} has a bad ${path.join('.') || 'row'}: ${message}`);
}

function checkTarget(target: Target): void {
  const fault = targetFault(target);
  if (fault) throw new Error(`target "${target.id}" is bad: ${fault}`);
}

function targetOf(row: Row): TargetRecord {
  const { visitor, merged_into: mergedInto, ...cells } = checked(targetRow, row, 'a target');
  const { not_before: notBefore, deadline, required, needs, ...plain } = cells;
  const target = {
    ...plain,
    ...(typeof notBefore === 'number' && { notBefore }),
    ...(typeof deadline === 'number' && { deadline }),
    ...(required && { required: true }),
    ...(needs ? { needs: needs.split(' ') } : {}),
  };
  checkTarget(target);
  return {
    target,
    ...(visitor !== null && { visitor }),
    ...(mergedInto !== null && { mergedInto }),
  };
}

function rowOfTarget({ target, visitor, mergedInto }: TargetRecord): Row {
  checkTarget(target);
  const { notBefore = null, deadline = Infinity, required, needs, ...plain } = target;
  return {
    ...plain,
    visitor: visitor ?? null,
    merged_into: mergedInto ?? null,
    not_before: notBefore,
    deadline: deadline < Infinity ? deadline : null,
    required: required ? 1 : null,
    needs: needs?.join(' ') || null,
  };
}

function vehicleOf({ state }: Row): StoredVehicle {
  return checked(vehicleState, JSON.parse(String(state)), 'a vehicle');
}

function rowOfVehicle(vehicle: StoredVehicle): Row {
  const { name } = vehicle;
  return { name, state: JSON.stringify(checked(vehicleState, vehicle, name)) };
}

function clockOf(row: Row): StoredClock {
  const { start_time: startTime, ...rest } = checked(clockRow, row, 'the clock');
  return { startTime, ...rest };
}

function rowOfClock({ startTime, ...rest }: StoredClock): Row {
  return { id: 1, ...checked(clockRow, { start_time: startTime, ...rest }, 'the clock') };
}

/** Throws at the first row that is not valid. */
export function readContents(database: Database, version: number): Contents {
  const columns = version > 1 ? TARGET_COLUMNS : Object.keys(firstTargetRow.shape);
  const clock = version > 1 ? database.select(CLOCK_COLUMNS, 'clock').at(0) : undefined;
  const [mission] = database.select(['id'], 'mission');
  return {
    missionId: checked(z.object({ id: z.string() }), mission, 'the mission').id,
    version,
    ...(clock && { clock: clockOf(clock) }),
    targets: database.select(columns, 'targets ORDER BY rowid').map(targetOf),
    vehicles: database.select(['state'], 'vehicles ORDER BY rowid').map(vehicleOf),
  };
}

/** Refuses what `readContents` would, because one bad row costs the whole file. */
export function writeChanges(database: Database, { targets, vehicles, clock }: StoredState): void {
  if (clock) database.put('clock', ['id', ...CLOCK_COLUMNS], [rowOfClock(clock)]);
  database.put('targets', TARGET_COLUMNS, targets.map(rowOfTarget));
  database.put('vehicles', ['name', 'state'], vehicles.map(rowOfVehicle));
}

export function replaceContents(database: Database, contents: Contents): void {
  database.exec(
    'DELETE FROM mission; DELETE FROM targets; DELETE FROM vehicles; DELETE FROM clock',
  );
  database.put('mission', ['id'], [{ id: contents.missionId }]);
  writeChanges(database, contents);
}
