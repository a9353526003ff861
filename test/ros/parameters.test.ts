import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readArguments } from '../../src/ros/arguments';
import { readParameters } from '../../src/ros/parameters';
import { ROOT, SORTIE } from './harness';

describe("the node's parameters", () => {
  let folder: string;
  let warnings: string[];
  before(() => (folder = mkdtempSync(path.join(tmpdir(), 'sortie-parameters-'))));
  beforeEach(() => (warnings = []));
  after(() => rmSync(folder, { recursive: true }));

  function paramsFile(text: string): string[] {
    const file = path.join(folder, 'params.yaml');
    writeFileSync(file, text);
    return ['--params-file', file];
  }

  function read(...args: string[]) {
    const { overrides } = readArguments(['--ros-args', '-p', 'mission:=m.yaml', ...args]);
    return readParameters(overrides, '/site/gcs/planner', (warning) => warnings.push(warning));
  }

  for (const [section, applies] of Object.entries({
    '/**': true,
    '/**/planner': true,
    '/site/*/planner': true,
    '/site/gcs/planner': true,
    'site/gcs/planner': true,
    '/*/planner': false,
    '/site/gcs/plan': false,
    planner: false,
  })) {
    it(`${applies ? 'come' : 'do not come'} from a section ${section}`, () => {
      const file = paramsFile(`${section}:\n  ros__parameters: { time_limit: 3 }`);
      assert.equal(read(...file).time_limit, applies ? 3 : undefined);
    });
  }

  it('come from a section nested by namespace', () => {
    const file = paramsFile('site: { gcs: { planner: { ros__parameters: { solver: tree } } } }');
    assert.equal(read(...file).solver, 'tree');
  });

  it('take the value that is given last', () => {
    const file = paramsFile('/**: { ros__parameters: { time_limit: 3 } }');
    assert.equal(read(...file, '-p', 'time_limit:=0.5').time_limit, 0.5);
    assert.equal(read('--param', 'time_limit:=0.5', ...file).time_limit, 3);
  });

  it('keep their value when a launch file passes an empty one, and read its strings', () => {
    const file = paramsFile(
      "/**: { ros__parameters: { state_dir: '', telemetry_timeout: '2.5' } }",
    );
    const { state_dir, telemetry_timeout } = read('-p', 'state_dir:=state', ...file);
    assert.deepEqual([state_dir, telemetry_timeout], ['state', 2.5]);
  });

  it('keep text as it was written, whatever YAML would make of it', () => {
    for (const id of ['2031-05-04', '7', '1e3', '007', '0x10', '1.10', 'on', '12:30']) {
      assert.equal(read('-p', `mission_id:=${id}`).mission_id, id);
      const file = paramsFile(`/**:\n  ros__parameters:\n    mission_id: ${id}`);
      assert.equal(read(...file).mission_id, id);
    }
    for (const name of ['site #2/m.yaml', '#2.yaml', 'day: 2.yaml']) {
      assert.equal(read('-p', `mission:=${name}`).mission, name);
    }
  });

  it('take the example only when no mission is given in any way, and say so', () => {
    const launched = (own: string) => {
      const file = paramsFile(`/**: { ros__parameters: { mission: '${own}' } }`);
      const args = ['--ros-args', ...file, '-p', "mission:=''", '-p', 'example_mission:=e.yaml'];
      return readParameters(readArguments(args).overrides, '/planner', (w) => warnings.push(w));
    };
    assert.deepEqual([launched('own.yaml').mission, warnings], ['own.yaml', []]);
    assert.equal(launched('').mission, 'e.yaml');
    assert.match(warnings.join(), /this is the example/);
  });

  it("blame a launch argument, and not launch's temporary file", () => {
    const file = path.join(folder, 'launch_params_k3j2');
    writeFileSync(file, '/**: { ros__parameters: { solver: best } }');
    assert.throws(() => read('--params-file', file), {
      message: /^the launch argument solver:=best: solver must be one of/,
    });
  });

  it('obey a rule for this node, and not one for another', () => {
    assert.equal(read('-p', 'planner:solver:=tree', '-p', 'camera:solver:=x').solver, 'tree');
  });

  it("check the page's settings, without repeating a token", () => {
    const tiles = 'https://tiles.example/{z}/{x}/{y}.png';
    assert.equal(read('-p', `web_tiles:=${tiles}`).web_tiles, tiles);
    assert.equal(read('-p', "web_port:='8080'").web_port, 8080);
    for (const bad of [
      'web_port:=70000',
      'web_tiles:=https://tiles.example/',
      'web_token:=sesame',
    ]) {
      assert.throws(
        () => read('-p', bad),
        ({ message }: Error) => /must be/.test(message) && !/sesame/.test(message),
      );
    }
  });

  it('are all known in config/planner.yaml', () => {
    const parameters = read(
      ...['-p', 'use_sim_time:=True', '--params-file', path.join(ROOT, 'config/planner.yaml')],
    );
    assert.deepEqual(parameters, {
      mission: 'm.yaml',
      use_sim_time: false,
      web_port: 0,
      web_host: '127.0.0.1',
    });
    assert.deepEqual(warnings, []);
  });

  it("warn of a misspelt name, but not of other nodes' names in a shared section", () => {
    read('-p', 'time_limt:=2', ...paramsFile('/**: { ros__parameters: { camera_ids: [1, 2] } }'));
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /unknown parameter time_limt/);
  });

  it('leave the other arguments to ROS 2', () => {
    const { rest } = readArguments(['--ros-args', '-r', 'a:=b', '-p', 'c:=d', '--']);
    assert.deepEqual(rest, ['--ros-args', '-r', 'a:=b', '--']);
  });

  it('name the place and the cause of a fault', () => {
    const refuses = (work: () => unknown, message: RegExp) =>
      assert.throws(work, { name: 'InputError', message });
    refuses(() => read('-p', 'solver:=best'), /^-p solver:=best: solver must be one of search/);
    refuses(() => read('-p', 'time_limit:=.nan'), /time_limit must be a positive number/);
    refuses(() => read('-p', 'telemetry_timeout:=soon'), /telemetry_timeout must be a positive/);
    refuses(() => read('-p', 'time_limit=2'), /expected NAME:=VALUE/);
    refuses(() => read('-p'), /^-p: a value must follow/);
    refuses(() => read('--params-file', 'absent.yaml'), /^absent\.yaml: no such file/);
    refuses(() => read(...paramsFile('/**: { ros__parameters: [')), /params\.yaml: .*line 1/);
    refuses(() => read(...paramsFile('solver: tree')), /params\.yaml: .*ros__parameters/);
    refuses(() => readArguments(['mission.yaml']), /go after --ros-args/);
    refuses(() => readParameters([], '/planner', assert.fail), /-p mission:=FILE/);
  });
});

describe('sortie node, without ROS 2', () => {
  for (const [prefix, missing] of [
    ['', /no ROS 2 is sourced/],
    [__dirname, /does not have the sortie_planner messages/],
  ] as const) {
    it(`says ${missing.source}`, () => {
      const [node, main] = SORTIE;
      const env = { ...process.env, AMENT_PREFIX_PATH: prefix };
      const { status, stderr } = spawnSync(node, [main, 'node'], { env, encoding: 'utf8' });
      assert.equal(status, 1);
      assert.match(stderr, missing);
    });
  }
});
