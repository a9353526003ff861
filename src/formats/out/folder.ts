import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../input-error';
import { wasRead } from '../source';
import type { OutputFile } from './index';
import { LAUNCH_TIMES, LAUNCH_TIMES_HEADING } from './launch-times';

const CAUSES: Record<string, string> = {
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'part of its path is a file',
  EISDIR: "a folder in it has the name of one of the plan's files",
  EACCES: 'no permission',
  EPERM: 'no permission',
  EROFS: 'its disk is read-only',
  ENOSPC: 'its disk is full',
};

/** Each file is complete before any replaces an older one, so a full disk leaves no half mission. */
function replaceFiles(folder: string, files: OutputFile[]): void {
  fs.mkdirSync(folder, { recursive: true });
  const drafts = fs.mkdtempSync(path.join(folder, '.sortie-'));
  try {
    for (const { name, content } of files) fs.writeFileSync(path.join(drafts, name), content);
    for (const { name } of files) fs.renameSync(path.join(drafts, name), path.join(folder, name));
  } finally {
    fs.rmSync(drafts, { recursive: true, force: true });
  }
}

/** New missions that need no timetable must not lie beside that of older ones. */
function removeOldTimetable(folder: string, files: OutputFile[]): void {
  const names = files.map(({ name }) => name);
  if (names.includes(LAUNCH_TIMES) || !names.some((name) => name.endsWith('.waypoints'))) return;
  const file = path.join(folder, LAUNCH_TIMES);
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  if (fs.readFileSync(file, 'utf8').startsWith(LAUNCH_TIMES_HEADING)) fs.rmSync(file);
}

/** Makes the folder if need be. */
export function writeFiles(folder: string, files: OutputFile[]): void {
  try {
    const input = files.find(({ name }) => wasRead(path.join(folder, name)));
    if (input) throw new Error(`that would replace ${input.name}, which is an input`);
    replaceFiles(folder, files);
    removeOldTimetable(folder, files);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(folder, `cannot write there: ${CAUSES[code] ?? message}`);
  }
}

/** Only trying tells. */
export function checkWritable(folder: string): void {
  writeFiles(folder, []);
}

/** The missions in a folder that are not among `files`, such as those of a vehicle since removed. */
export function otherMissions(folder: string, files: OutputFile[]): string[] {
  const ours = new Set(files.map(({ name }) => name));
  return fs.readdirSync(folder).filter((name) => name.endsWith('.waypoints') && !ours.has(name));
}
