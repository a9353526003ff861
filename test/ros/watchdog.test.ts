import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const WATCHDOG = JSON.stringify(path.resolve(__dirname, '../../dist/ros/watchdog.js'));

function guard(call: string, limitMs: number) {
  const script = `require(${WATCHDOG}).killIfStuck(() => { ${call} }, ${limitMs}, 'stuck')`;
  const { status, signal, stderr } = spawnSync(process.execPath, ['-e', script], {
    encoding: 'utf8',
    timeout: 30_000,
  });
  return { status, signal, stderr };
}

describe('the watchdog on shutdown', () => {
  it('ends a process whose call never returns, and says why', () => {
    assert.deepEqual(guard('for (;;);', 10), {
      status: null,
      signal: 'SIGKILL',
      stderr: 'stuck\n',
    });
  });

  it('neither ends nor holds up one whose call returns', () => {
    assert.deepEqual(guard('', 600_000), { status: 0, signal: null, stderr: '' });
  });
});
