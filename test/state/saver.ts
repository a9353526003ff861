// `saver.ts FOLDER [MISSION_ID]`: a process to kill or starve of disk. It prints how many targets it
// found. For each line of input it makes the next numbered save, and prints that number or `failed`.
import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { SqliteStore } from '../../src/state/sqlite-store';
import { numbered } from './samples';

const say = (news: unknown) => writeSync(1, `${news}\n`);
const store = new SqliteStore(process.argv[2], process.argv[3]);
let saved = store.restored.vehicles[0]?.revision ?? 0;
say(store.restored.targets.length);
createInterface(process.stdin).on('line', () => {
  try {
    store.save(numbered(saved + 1));
    say(++saved);
  } catch {
    say('failed');
  }
});
