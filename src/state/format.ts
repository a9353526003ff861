// The tables of a state file. Every later release must open every version that was ever written.
import { z } from 'zod';
import type { Target } from '../mission/model';
import type { TargetRecord } from '../mission/target-registry';
import { targetFault } from '../mission/target-rules';
import type { Database, Row } from './database';
import type { StoredState, StoredVehicle } from './store';

export const FORMAT_VERSION = 1;

export const TABLES = `
  CREATE TABLE mission (id TEXT NOT NULL) STRICT;
  CREATE TABLE targets (
    id TEXT PRIMARY KEY, latitude REAL NOT NULL, longitude REAL NOT NULL, reward REAL NOT NULL,
    dwell REAL NOT NULL, visitor TEXT, merged_into TEXT
  ) STRICT;
  CREATE TABLE vehicles (name TEXT PRIMARY KEY, state TEXT NOT NULL) STRICT;
  INSERT INTO mission VALUES ('');
  PRAGMA user_version = ${FORMAT_VERSION};`;

const position = z.object({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
});

const point = position.extend({ altitude: z.number() });

const targetRow = position.extend({
  id: z.string(),
  reward: z.number(),
  dwell: z.number(),
  visitor: z.string().nullable(),
  merged_into: z.string().nullable(),
});

const TARGET_COLUMNS = Object.keys(targetRow.shape);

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
    })
    .optional(),
  battery: z.object({
    charge: z.number().optional(),
    offset: z.number(),
    drain: z.number().positive(),
    reading: z.number().optional(),
    fullVoltage: z.number().positive().optional(),
    sag: z.number().min(0).lt(1).optional(),
    consumption: z
      .object({
        start: z.number(),
        drawn: z.number(),
        restingVoltage: z.number().optional(),
        reference: z
          .object({ drawn: z.number(), load: z.number().positive(), volts: z.number() })
          .optional(),
        wear: z.number().positive().optional(),
        counted: z.boolean().optional(),
      })
      .optional(),
  }),
});

export interface Contents extends StoredState {
  missionId: string;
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
  const { visitor, merged_into: mergedInto, ...target } = checked(targetRow, row, 'a target');
  checkTarget(target);
  return {
    target,
    ...(visitor !== null && { visitor }),
    ...(mergedInto !== null && { mergedInto }),
  };
}

function rowOfTarget({ target, visitor, mergedInto }: TargetRecord): Row {
  checkTarget(target);
  return { ...target, visitor: visitor ?? null, merged_into: mergedInto ?? null };
}

function vehicleOf({ state }: Row): StoredVehicle {
  return checked(vehicleState, JSON.parse(String(state)), 'a vehicle');
}

function rowOfVehicle(vehicle: StoredVehicle): Row {
  const { name } = vehicle;
  return { name, state: JSON.stringify(checked(vehicleState, vehicle, name)) };
}

/** Throws at the first row that is not valid. */
export function readContents(database: Database): Contents {
  const [mission] = database.select(['id'], 'mission');
  return {
    missionId: checked(z.object({ id: z.string() }), mission, 'the mission').id,
    targets: database.select(TARGET_COLUMNS, 'targets ORDER BY rowid').map(targetOf),
    vehicles: database.select(['state'], 'vehicles ORDER BY rowid').map(vehicleOf),
  };
}

/** Refuses what `readContents` would, because one bad row costs the whole file. */
export function writeChanges(database: Database, { targets, vehicles }: StoredState): void {
  database.put('targets', TARGET_COLUMNS, targets.map(rowOfTarget));
  database.put('vehicles', ['name', 'state'], vehicles.map(rowOfVehicle));
}

export function replaceContents(database: Database, contents: Contents): void {
  database.exec('DELETE FROM mission; DELETE FROM targets; DELETE FROM vehicles');
  database.put('mission', ['id'], [{ id: contents.missionId }]);
  writeChanges(database, contents);
}
