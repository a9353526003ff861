// Checks the manual's links, and runs its examples on small synthetic files of the names they use.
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
import { ed269Zone } from './formats/samples';
import { MAIN } from './support/cli';
import { folderWith } from './support/files';
import { syntheticLog } from './support/flight-logs';

const ROOT = join(__dirname, '..');
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const TEMPLATE = read('config/mission-template.yaml');
/** These need ROS 2 or an autopilot, and the tests over DDS and MAVLink run their like. */
const NEEDS_PEERS = /^sortie (node|fleet|check|fly)/;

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
  'national.json': JSON.stringify([
    ed269Zone('Example airfield', 'REQ_AUTHORISATION', [
      { type: 'Circle', center: [9.2, 54.5], radius: 900 },
    ]),
  ]),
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

const CODE_BLOCK = /^```(\w*)\n(.*?)^```/gms;

function read(page: string): string {
  return readFileSync(join(ROOT, page), 'utf8');
}

/** As GitHub makes them from the headings. */
function anchorsOf(page: string): string[] {
  const headings = read(page)
    .replace(CODE_BLOCK, '')
    .matchAll(/^#+ (.*)/gm);
  return [...headings].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** Those within the repository. Each `file` is relative to its root. */
function linksOf(page: string): { file: string; anchor?: string }[] {
  return [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(
    ([, path, anchor]) => ({ file: path ? join(dirname(page), path) : page, anchor }),
  );
}

function blocksOf(text: string, language: string): string[] {
  return [...text.matchAll(CODE_BLOCK)].flatMap(([, kind, body]) =>
    kind === language ? body : [],
  );
}

function assertRuns(folder: string, program: string, ...args: string[]) {
  const { status, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
  assert.equal(status, 0, `${args.at(-1)}\n${stderr}`);
}

describe('the manual', () => {
  it('links only to files and headings that exist', () => {
    const broken = PAGES.flatMap((page) =>
      linksOf(page).flatMap(({ file, anchor }) => {
        if (!existsSync(join(ROOT, file))) return `${page}: ${file}`;
        return anchor && !anchorsOf(file).includes(anchor) ? `${page}: ${file}#${anchor}` : [];
      }),
    );
    assert.deepEqual(broken, []);
  });

  it('lists every page in the README', () => {
    const listed = new Set(['README.md', ...linksOf('README.md').map(({ file }) => file)]);
    assert.deepEqual(
      PAGES.filter((page) => !listed.has(page)),
      [],
    );
  });

  it('names only npm scripts that exist', () => {
    const { scripts } = JSON.parse(read('package.json'));
    for (const page of PAGES) {
      for (const [, name] of read(page).matchAll(/npm\s+run\s+([\w:-]+)/g))
        assert.ok(name in scripts, `${page}: ${name}`);
    }
  });

  for (const page of PAGES) {
    const text = read(page);
    const commands = blocksOf(text, 'sh')
      .flatMap((block) => block.split('\n'))
      .filter((line) => line.startsWith('sortie ') && !NEEDS_PEERS.test(line));
    const missions = blocksOf(text, 'yaml')
      .map((block) => parse(block))
      .filter((keys) => !Array.isArray(keys));
    const programs = blocksOf(text, 'js');
    if (commands.length + missions.length + programs.length === 0) continue;

    it(`has examples that work in ${page}`, () => {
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
    assert.equal(commands.length, 11);
    for (const command of commands)
      assert.match(help(command), new RegExp(`Examples?:\n  sortie ${command} `));
  });
});
