import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that one run writes to. */
export class Results {
  constructor(readonly folder: string) {}

  /** Returns the file's path. */
  text(name: string, content: string): string {
    const file = join(this.folder, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  }

  json(name: string, value: unknown): string {
    return this.text(name, `${JSON.stringify(value, null, 1)}\n`);
  }
}
