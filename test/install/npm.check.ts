// `npm run test:install`. It compiles everything anew, which takes too long for `npm test`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { AIRFRAME, HOME, type Program, useWorld } from '../ros/harness';
import { folderWith } from '../support/files';
import { assertOperates, assertProves } from './operating';
import { BUILD_MS, cloneInto, QUICK_BUILD, sourced, underlay, withoutRos } from './surroundings';

const PACKAGE = 'node_modules/sortie-planner';
const SORTIE = 'node_modules/.bin/sortie';
const NO_ROS = { ...withoutRos(process.env), ...QUICK_BUILD };

const SQUARE = `TYPE: TSP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 10 10
3 0 10
4 10 0
EOF
`;

const PLAN_BY_LIBRARY = `
  const { planMission, readMission } = require('sortie-planner');
  planMission(readMission('mission.yaml'), { iterations: 100 })
    .then((plan) => console.log(JSON.stringify(plan)));`;

function attempt(cwd: string, command: string, ...args: string[]) {
  return spawnSync(command, args, { cwd, env: NO_ROS, encoding: 'utf8', timeout: BUILD_MS });
}

/** Its standard output, if it succeeds. */
function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = attempt(cwd, command, ...args);
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

function installed(...args: string[]): string {
  // Without a package.json, npm would look for a project in the folders above.
  const project = folderWith({ 'package.json': '{}', 'square.tsp': SQUARE });
  run(project, 'npm', 'install', '--no-audit', ...args);
  run(project, SORTIE, 'init');
  return project;
}

function itWorksWithoutRos(project: () => string): void {
  const json = (...args: string[]) => JSON.parse(run(project(), SORTIE, ...args, '--json'));

  it('plans the mission that init wrote, and writes its files', () => {
    assert.ok(json('plan', 'mission.yaml', '--iterations', '100', '--out', 'out').reward > 0);
    const files = fs.readdirSync(path.join(project(), 'out'));
    for (const file of ['alpha.plan', 'plan.kml', 'report.html'])
      assert.ok(files.includes(file), file);
  });

  it('solves', () => {
    assert.equal(json('solve', 'square.tsp', '--iterations', '10').routes[0].cost, 40);
  });

  it('proves an optimum', () => assertProves(path.join(project(), SORTIE)));

  it('simulates', () => {
    assert.ok(json('simulate', 'mission.yaml').reward > 0);
  });

  it('is a library, with types', () => {
    assert.ok(JSON.parse(run(project(), 'node', '--eval', PLAN_BY_LIBRARY)).reward > 0);
    const root = path.join(project(), PACKAGE);
    const { types } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
    assert.match(fs.readFileSync(path.join(root, types), 'utf8'), /planMission/);
  });

  it('says what the node lacks, and how to get it', () => {
    const { status, stderr } = attempt(project(), SORTIE, 'node');
    assert.equal(status, 1);
    assert.match(stderr, /no ROS 2 is sourced.*setup\.bash/);
    fs.accessSync(/put (.*) before/.exec(stderr)![1], fs.constants.X_OK);
  });
}

describe('from a git URL', function () {
  this.timeout(BUILD_MS);
  let project: string;

  before('npm install', () => {
    const repository = folderWith();
    cloneInto(repository);
    const author = ['-c', 'user.name=Test', '-c', 'user.email=test@sortie.invalid'];
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    run(repository, 'git', ...author, 'commit', '--no-gpg-sign', '-m', 'Everything');
    project = installed('--ignore-scripts=false', `git+file://${repository}`);
  });

  it('has compiled the solvers', () => {
    assert.ok(fs.existsSync(path.join(project, PACKAGE, 'build/Release/sortie.node')));
  });

  itWorksWithoutRos(() => project);
});

describe('from a tarball, with install scripts off', function () {
  this.timeout(BUILD_MS);
  let project: string;

  before('npm pack and npm install', () => {
    const clone = folderWith();
    cloneInto(clone);
    run(clone, 'npm', 'pack', '--ignore-scripts=false');
    const tarball = fs.readdirSync(clone).find((file) => file.endsWith('.tgz'))!;
    project = installed('--ignore-scripts', path.join(clone, tarball));
    fs.rmSync(clone, { recursive: true });
  });

  it('tells a user of the library how to compile the solvers', () => {
    const { stderr } = attempt(project, 'node', '--eval', PLAN_BY_LIBRARY);
    assert.match(stderr, /not compiled\. Run: node ".*sortie-planner\/scripts\/setup\.mjs" addon/);
  });

  itWorksWithoutRos(() => project);

  describe('and a plain ROS 2 sourced', () => {
    const world = useWorld();
    const messages = `${PACKAGE}/.cache/overlay/share/sortie_planner/local_setup.bash`;

    function startNode(...args: string[]): Program {
      return world().start([path.join(project, SORTIE), 'node', ...args]);
    }

    function startOnMission(): Program {
      const vehicles = [{ name: 'alpha', home: HOME, ...AIRFRAME }];
      const mission = world().writeYaml('mission.yaml', { vehicles });
      return startNode('--ros-args', '-p', `mission:=${mission}`);
    }

    /** A build takes longer than the world waits. */
    async function untilSaid(node: Program, words: string): Promise<void> {
      const said = new Promise<void>((resolve) =>
        world().news.on('news', () => node.output.includes(words) && resolve()),
      );
      await Promise.race([said, node.ended]);
      assert.ok(node.output.includes(words), node.output);
    }

    beforeEach(() => {
      world().env = { ...underlay(world().env), ...QUICK_BUILD };
    });

    it('stops building on a signal', async () => {
      const node = startOnMission();
      await untilSaid(node, 'Configuring the ROS 2 package');
      await node.stop('SIGTERM');
      assert.doesNotMatch(node.output, /Compiling rclnodejs/);
    });

    it('builds what is missing, with progress, and ends on SIGINT', async () => {
      const node = startOnMission();
      await untilSaid(node, 'planning for alpha');
      assert.match(node.output, /Building the ROS 2 package: done.*Compiling rclnodejs: done/s);
      assert.equal(await node.stop('SIGINT'), 0, node.output);
    });

    it('builds nothing again, and plans for a program that has sourced its messages', async () => {
      let node: Program | undefined;
      await assertOperates(world(), (args) => {
        node = startNode(...args);
        world().env = sourced(path.join(project, messages), world().env);
        return node;
      });
      assert.doesNotMatch(node!.output, /: done in/);
    });

    it("passes on the node's exit status", async () => {
      assert.equal(await startNode('--ros-args', '-p', 'mission:=absent.yaml').ended, 2);
    });

    it('leaves no node behind when it is killed', async () => {
      const node = startOnMission();
      await untilSaid(node, 'planning for alpha');
      // This waits for the output to close, which a surviving node would hold open.
      assert.equal(await node.stop('SIGKILL'), 'SIGKILL');
    }).timeout(120000);
  });
});
