// Runs the examples of the README and the manual, on small synthetic files of the names they use.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { parse, stringify } from 'yaml';
import { readMission } from '../src/formats/mission-file';
import { CHAO, OPLIB } from './formats/benchmark/fixture';
import { MAIN } from './support/cli';
import { folderWith } from './support/files';
import { syntheticLog } from './support/flight-logs';

const ROOT = join(__dirname, '..');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const TEMPLATE = readFileSync(join(ROOT, 'config/mission-template.yaml'), 'utf8');
/** These need ROS 2, and the tests over DDS run their like. */
const NEEDS_ROS = /^sortie (node|fleet)/;

const FENCE = JSON.stringify({
  fileType: 'Plan',
  version: 1,
  mission: { version: 2, items: [] },
  geoFence: {
    version: 2,
    polygons: [],
    circles: [{ inclusion: false, circle: { center: [54.49, 9.2], radius: 50 } }],
  },
});
const FILES = {
  'sightings.csv': 'Nr,lat,lon,Breite,L\xe4nge\n7,54.501,9.201,54.501,9.201\n',
  'fence.plan': FENCE,
  'airfield.plan': FENCE,
  'site.kml':
    '<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>9,54 10,54 10,55 9,55</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>',
  'att48-gen2-50.oplib': OPLIB,
  'p4.2.a.txt': CHAO,
};

function workspace(withMission: boolean): string {
  const folder = folderWith(withMission ? { 'mission.yaml': TEMPLATE } : {});
  for (const [name, text] of Object.entries(FILES))
    writeFileSync(join(folder, name), text, 'latin1');
  cpSync(join(ROOT, 'config'), join(folder, 'config'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/sortie-planner'));
  return folder;
}

function writeLogs(folder: string) {
  for (const day of ['monday', 'tuesday']) {
    mkdirSync(join(folder, day));
    for (const seed of [1, 2, 3])
      writeFileSync(join(folder, day, `${seed}.csv`), syntheticLog({ seed }));
  }
}

function blocksOf(text: string, language: string): string[] {
  return [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].flatMap(([, kind, body]) =>
    kind === language ? body : [],
  );
}

function assertRuns(folder: string, program: string, ...args: string[]) {
  const { status, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
  assert.equal(status, 0, `${args.at(-1)}\n${stderr}`);
}

describe('the manual', () => {
  for (const page of PAGES) {
    const text = readFileSync(join(ROOT, page), 'utf8');
    const commands = blocksOf(text, 'sh')
      .flatMap((block) => block.split('\n'))
      .filter((line) => line.startsWith('sortie ') && !NEEDS_ROS.test(line));
    const missions = blocksOf(text, 'yaml')
      .map((block) => parse(block))
      .filter((keys) => !Array.isArray(keys));
    const programs = blocksOf(text, 'js');

    it(`${page} links to pages that exist, and its examples work`, () => {
      for (const [, link] of text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
        assert.ok(existsSync(join(ROOT, dirname(page), link)), link);
      }
      const folder = workspace(!commands.some((line) => line.startsWith('sortie init')));
      if (commands.some((line) => line.includes('calibrate'))) writeLogs(folder);
      for (const line of commands) {
        assertRuns(
          folder,
          'sh',
          '-c',
          `sortie() { "${process.execPath}" "${MAIN}" "$@"; }\n${line}`,
        );
      }
      const template = parse(TEMPLATE);
      template.vehicle_defaults.home = template.vehicles[0].home;
      for (const keys of missions) {
        writeFileSync(
          join(folder, 'example.yaml'),
          stringify({ ...template, simulation: {}, ...keys }),
        );
        assert.ok(readMission(join(folder, 'example.yaml')).vehicles.length > 0);
      }
      for (const program of programs)
        assertRuns(folder, process.execPath, '-e', `(async () => {${program}})()`);
    });
  }

  it('gives an example in the help of every command', () => {
    const help = (...args: string[]) =>
      spawnSync(process.execPath, [MAIN, ...args, '--help'], { encoding: 'utf8' }).stdout;
    const commands = [
      ...help()
        .split('Commands:')[1]
        .matchAll(/^ {2}(\w+) \[options\]|^ {2}(\w+) \[arg/gm),
    ].map((match) => match[1] ?? match[2]);
    assert.equal(commands.length, 7);
    for (const command of commands)
      assert.match(help(command), new RegExp(`Examples?:\n  sortie ${command} `));
  });
});
