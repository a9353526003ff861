// Loads the native code. Each of its users declares the part that it calls.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

export interface Job<Result> {
  result: Promise<Result>;
  cancel(): void;
}

export const ADDON = path.resolve(__dirname, '../build/Release/sortie.node');
/** Node's arguments for what the package's install script does. */
export const COMPILE_ADDON = [path.resolve(__dirname, '../scripts/setup.mjs'), 'addon'];

let loaded: object | undefined;

/** Loaded on first use, so that commands that solve nothing start without it. */
export function loadAddon(): object {
  if (!loaded && !existsSync(ADDON)) {
    const [script, part] = COMPILE_ADDON;
    throw new Error(`Sortie's solvers are not compiled. Run: node "${script}" ${part}`);
  }
  return (loaded ??= createRequire(__filename)(ADDON) as object);
}

export async function finish<Result>(job: Job<Result>, signal?: AbortSignal): Promise<Result> {
  const cancel = (): void => job.cancel();
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  try {
    return await job.result;
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}
