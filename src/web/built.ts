import path from 'node:path';

/** A product of the build, whether this code runs from `dist` or from `src`. */
export function built(name: string): string {
  return path.join(__dirname, '../../dist/web', name);
}
