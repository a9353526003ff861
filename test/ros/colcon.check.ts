// `npm run test:colcon`. It compiles everything anew, which takes too long for `npm test`.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT, useWorld } from './harness';
import { itLaunches } from './launching';

const BUILD_MS = 20 * 60 * 1000;

/** ROS 2 alone, without the checkout's own build of the package or its npm tools. */
function underlay(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const foreign = (entry: string) =>
    !['.cache/overlay', 'node_modules'].some((own) => entry.startsWith(path.join(ROOT, own)));
  const variables = Object.entries(env).map(([name, value = '']) => [
    name,
    name.endsWith('PATH')
      ? value.split(path.delimiter).filter(foreign).join(path.delimiter)
      : value,
  ]);
  return Object.fromEntries(variables);
}

/** What a clone would hold if the working tree were committed. */
function cloneInto(folder: string): void {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', list, { cwd: ROOT, encoding: 'utf8' }).split('\0')) {
    const source = path.join(ROOT, file);
    if (file && fs.existsSync(source)) fs.cpSync(source, path.join(folder, file));
  }
}

/** Permissions do not stop root, so the tests also look for writes afterwards. */
function snapshot(folder: string): string[] {
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return files.map((file) => `${file} ${fs.lstatSync(path.join(folder, file)).mtimeMs}`);
}

describe('the package as colcon installs it, read-only and without its sources', function () {
  this.timeout(60000);
  const world = useWorld();
  let workspace: string | undefined;
  let install: string;
  let installed: string[];

  before('colcon build', function () {
    this.timeout(BUILD_MS);
    workspace = fs.mkdtempSync(path.join(tmpdir(), 'sortie-colcon-'));
    install = path.join(workspace, 'install');
    cloneInto(path.join(workspace, 'src/sortie'));
    const build = spawnSync('colcon', ['build'], {
      cwd: workspace,
      env: underlay(process.env),
      stdio: 'inherit',
      timeout: BUILD_MS,
    });
    assert.equal(build.status, 0, 'colcon build failed');
    for (const used of ['src', 'build']) fs.rmSync(path.join(workspace, used), { recursive: true });
    execFileSync('chmod', ['-R', 'a-w', install]);
    installed = snapshot(install);
  });

  beforeEach('source the workspace', () => {
    const script = 'source "$0/local_setup.bash" && node --print "JSON.stringify(process.env)"';
    // The client's Python would otherwise cache its bytecode there.
    const env = { ...underlay(world().env), PYTHONDONTWRITEBYTECODE: '1' };
    world().env = JSON.parse(execFileSync('bash', ['-c', script, install], { env }).toString());
  });

  after(() => {
    if (!workspace) return;
    execFileSync('chmod', ['-R', 'u+w', workspace]);
    fs.rmSync(workspace, { recursive: true });
  });

  itLaunches(world);

  it('has written nothing into the install folder', () => {
    assert.deepEqual(snapshot(install), installed);
  });
});
