// `npm run test:colcon`. It compiles everything anew, which takes too long for `npm test`.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isSourced } from '../../src/ros/rcl';
import { assertOperates, assertProves } from '../install/operating';
import { BUILD_MS, cloneInto, QUICK_BUILD, sourced, underlay } from '../install/surroundings';
import { useWorld } from './harness';
import { itLaunches, MISSION } from './launching';
import { sourceMessages } from './stand-ins';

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
  const plannerFile = () => path.join(install, 'sortie_planner/lib/sortie_planner/planner');

  before('colcon build', function () {
    this.timeout(BUILD_MS);
    workspace = fs.mkdtempSync(path.join(tmpdir(), 'sortie-colcon-'));
    install = path.join(workspace, 'install');
    cloneInto(path.join(workspace, 'src/sortie'));
    const build = spawnSync('colcon', ['build'], {
      cwd: workspace,
      env: { ...underlay(process.env), ...QUICK_BUILD },
      stdio: 'inherit',
      timeout: BUILD_MS,
    });
    assert.equal(build.status, 0, 'colcon build failed');
    for (const used of ['src', 'build']) fs.rmSync(path.join(workspace, used), { recursive: true });
    execFileSync('chmod', ['-R', 'a-w', install]);
    installed = snapshot(install);
  });

  beforeEach('source the workspace', () => {
    // The client's Python would otherwise cache its bytecode there.
    const env = { ...underlay(world().env), PYTHONDONTWRITEBYTECODE: '1' };
    world().env = sourced(path.join(install, 'local_setup.bash'), env);
  });

  after(() => {
    if (!workspace) return;
    execFileSync('chmod', ['-R', 'u+w', workspace]);
    fs.rmSync(workspace, { recursive: true });
  });

  itLaunches(world);

  it('reads targets, keeps its state and serves the page', () => {
    return assertOperates(world(), (args) => world().start([plannerFile(), ...args]));
  });

  it('proves an optimum', () => {
    assertProves(path.join(install, 'sortie_planner/share/sortie_planner/app/dist/cli/main.js'));
  });

  it('asks for a new build if mavros_msgs came after this one', async function () {
    if (isSourced('mavros_msgs')) this.skip();
    sourceMessages(world(), 'mavros_msgs');
    const vehicles = [{ ...MISSION.vehicles[0], stack: 'mavros', upload: 'mavros' }];
    const mission = world().writeYaml('mission.yaml', { vehicles });
    const planner = world().start([plannerFile(), '--ros-args', '-p', `mission:=${mission}`]);
    assert.equal(await planner.ended, 1);
    assert.match(planner.output, /was not there when Sortie was built.*colcon build/);
  });

  it('has written nothing into the install folder', () => {
    assert.deepEqual(snapshot(install), installed);
  });
});
