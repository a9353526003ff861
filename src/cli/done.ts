// What earlier days have done, by their plans or their records.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isMap, parseJson } from '../formats/json';
import { readTextFile } from '../formats/text-file';
import { metresBetween, type Position } from '../geo/geodesic';
import { InputError } from '../input-error';
import type { Mission } from '../mission/model';
import { TargetRegistry } from '../mission/target-registry';

const PLAN = 'plan.geojson';

/** By id, with where each was, if that is known. */
type Done = [id: string, place?: Position][];

function plannedIn(file: string): Done {
  const root = parseJson(file, readTextFile(file));
  if (!isMap(root) || !Array.isArray(root.features))
    throw new InputError(file, 'this is not the map of a plan');
  return root.features.filter(isMap).flatMap(({ properties, geometry }): Done => {
    if (!isMap(properties) || properties.kind !== 'target') return [];
    const [longitude, latitude] = isMap(geometry) ? [geometry.coordinates].flat().map(Number) : [];
    return [[String(properties.id), { latitude, longitude }]];
  });
}

async function visitedIn(file: string): Promise<Done> {
  const { RecordReader } = await import('../record/reader.js');
  const [places, done] = [new Map<string, Position>(), [] as Done];
  for (const { topic, message } of (await RecordReader.open(file)).entries()) {
    if (topic === 'start')
      for (const target of message.mission.targets) places.set(target.id, target);
    if (topic === 'log' && message.isVisit)
      for (const id of message.targets ?? []) done.push([id, places.get(id)]);
  }
  return done;
}

/** A folder with records counts by those, as they say what was really done. */
async function doneAt(path: string): Promise<Done> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return visitedIn(path);
  const names = readdirSync(path);
  const records = names.filter((name) => name.endsWith('.mcap'));
  if (records.length > 0)
    return (await Promise.all(records.map((name) => visitedIn(join(path, name))))).flat();
  if (names.includes(PLAN)) return plannedIn(join(path, PLAN));
  throw new InputError(
    path,
    `--done needs a record, or a folder with records or with the ${PLAN} of plan --out`,
  );
}

/** Without the targets that `paths` show as done. An id that now stands for another place is not done. */
export async function withoutDone(
  mission: Mission,
  paths: string[],
  warn: (message: string) => void,
): Promise<Mission> {
  const { targets, planner } = mission;
  const byId = new Map(targets.map((target) => [target.id, target]));
  const samePlaceM = Math.max(planner.visitRadius, planner.mergeRadius ?? 0);
  const done = new Set<string>();
  for (const path of paths) {
    const known = (await doneAt(path)).filter(([id]) => byId.has(id));
    const moved = known.filter(
      ([id, place]) => place && metresBetween(place, byId.get(id)!) > samePlaceM,
    );
    const elsewhere = new Set(moved.map(([id]) => id));
    for (const [id] of known) if (!elsewhere.has(id)) done.add(id);
    if (moved.length > 0)
      warn(
        `${path}: ${elsewhere.size} target(s), such as "${moved[0][0]}", were at another place then, and are planned again`,
      );
    else if (known.length === 0 && targets.length > 0)
      warn(`${path}: it has done none of these targets`);
  }
  const registry = new TargetRegistry(planner.mergeRadius ? targets : [], planner.mergeRadius);
  return {
    ...mission,
    targets: targets.filter(({ id }) => !done.has(id) && !done.has(registry.idOf(id))),
  };
}
