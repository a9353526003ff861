// The worker thread of `callWorker`: reads a file or writes an archive, and ends.
import { strToU8, zipSync } from 'fflate';
import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { planFiles } from '../formats/out';
import type { HomeElevations } from '../formats/out/home-elevations';
import type { Source } from '../formats/source';
import { parseTargets, type TargetOptions } from '../formats/targets';
import type { Mission, Plan, Target } from '../mission/model';

const FILE_TASKS = {
  read(
    this: void,
    source: Source,
    settings: Omit<TargetOptions, 'warn'>,
  ): { targets: Target[]; warnings: string[] } {
    const warnings: string[] = [];
    const { columns, encoding, ...rest } = settings;
    const targets = parseTargets(source, {
      ...rest,
      borrowed: { columns, encoding },
      // So that two files without ids do not replace each other's targets.
      idPrefix: `${path.parse(source.name).name}-`,
      warn: (message) => warnings.push(message),
    });
    return { targets, warnings };
  },

  pack(
    this: void,
    mission: Mission,
    plan: Plan,
    warnings: string[],
    elevations?: HomeElevations,
  ): Uint8Array {
    const files = planFiles(mission, plan, (message) => warnings.push(message), elevations);
    const content = warnings.map((message) => `${message}\n`).join('');
    if (content) files.push({ name: 'warnings.txt', content });
    return zipSync(Object.fromEntries(files.map(({ name, content }) => [name, strToU8(content)])));
  },
};

export type FileTasks = typeof FILE_TASKS;

const { name, args } = workerData as { name: keyof FileTasks; args: unknown[] };
parentPort?.postMessage(Reflect.apply(FILE_TASKS[name], undefined, args));
