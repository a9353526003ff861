// Two terminals often start at once, and must not build into the same folders together.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { remove } from './step.mjs';

const LOCK = '.cache/setup.lock';

/** A link is made in one step, so the lock never exists without its owner's process id. */
function tryLock() {
  try {
    fs.symlinkSync(String(process.pid), LOCK);
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    return false;
  }
}

function removeIfAbandoned() {
  try {
    const owner = Number(fs.readlinkSync(LOCK));
    if (owner === process.pid) remove(LOCK);
    else process.kill(owner, 0);
  } catch (error) {
    if (error.code === 'ESRCH') remove(LOCK);
  }
}

export async function exclusively(work) {
  fs.mkdirSync('.cache', { recursive: true });
  fs.writeFileSync('.cache/COLCON_IGNORE', '');
  for (let attempt = 0; !tryLock(); attempt++) {
    if (attempt === 10) console.error(`Waiting for another set-up, which holds ${LOCK}...`);
    removeIfAbandoned();
    await setTimeout(100);
  }
  try {
    return await work();
  } finally {
    remove(LOCK);
  }
}
