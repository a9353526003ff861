import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readMission } from '../../src/formats/mission-file';
import { parseTargets, type TargetOptions } from '../../src/formats/targets';
import { parseZones, type ZoneOptions } from '../../src/formats/zones';
import { metresBetween, type Position } from '../../src/geo/geodesic';
import { folderWith } from '../support/files';
import { FLEET, source } from './samples';

type Content = string | Uint8Array;

function withWarnings<Result>(read: (warn: (message: string) => void) => Result) {
  const warnings: string[] = [];
  return { ...read((message) => warnings.push(message)), warnings: warnings.join('\n') };
}

export function targetsIn(content: Content, options: Partial<TargetOptions> = {}) {
  const defaults = { reward: 1, dwell: 0 };
  return withWarnings((warn) => ({
    targets: parseTargets(source('t', content), { defaults, warn, ...options }),
  }));
}

export function zonesIn(content: Content, options: Partial<ZoneOptions> = {}, name = 'f') {
  return withWarnings((warn) => ({
    zones: parseZones(source(name, content), { warn, ...options }),
  }));
}

/** The warnings name files without their folder. */
export function missionWith(keys: string, files: Record<string, Content> = {}) {
  const folder = folderWith({ 'm.yaml': FLEET + keys, ...files });
  const { mission, warnings } = withWarnings((warn) => ({
    mission: readMission(join(folder, 'm.yaml'), { warn }),
  }));
  return { mission, warnings: warnings.replaceAll(`${folder}/`, '') };
}

export function assertAt(place: Position, latitude: number, longitude: number, metres = 1) {
  const away = metresBetween(place, { latitude, longitude });
  assert.ok(away <= metres, `${place.latitude}, ${place.longitude} is ${away} m off`);
}

export function assertRefused(read: () => unknown, message: RegExp) {
  assert.throws(read, { name: 'InputError', message });
}

/** The line that names the columns which are not used. */
export const UNUSED = /\n?[^\n]*: columns that are not used: [^\n]*/;
