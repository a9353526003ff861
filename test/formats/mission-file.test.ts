import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readMission } from '../../src/formats/mission-file';
import { near } from '../support/assertions';
import { fileWith, folderWith } from '../support/files';
import { FLEET } from './samples';

const second = (keys: string) => `${FLEET}  - { home: { latitude: 47, longitude: 8 }, ${keys} }\n`;
const withTarget = (keys: string) => `${FLEET}targets:\n  - { ${keys} }\n`;
const read = (text: string | Uint8Array, options = {}) =>
  readMission(fileWith('m.yaml', text), options);

describe('the mission file', () => {
  it('fills in defaults', () => {
    const { vehicles, planner } = read(second('name: bravo, endurance_min: 20'));
    assert.deepEqual(
      vehicles.map(({ altitude }) => altitude),
      [30, 40],
    );
    const [{ airframe, reserve, margin }, bravo] = vehicles;
    assert.deepEqual([reserve, margin, airframe.maxAirspeed], [0.2, 0.05, 16]);
    near(airframe.hoverPower, 440);
    near(bravo.airframe.cruisePower, 300);
    assert.equal(planner.solver, 'search');
  });

  it('reads the keys of a link, and names what is wrong with them', () => {
    const link = "link: 'udp://127.0.0.1:14550'";
    const { vehicles } = read(second(`name: bravo, ${link}, system_id: 2, upload: mavlink`));
    assert.deepEqual([vehicles[1].link, vehicles[1].systemId], ['udp://127.0.0.1:14550', 2]);
    const sharing = `${second(`name: bravo, ${link}, system_id: 2`)}  - { name: charlie, ${link}`;
    const faults: [string, RegExp][] = [
      [second('name: bravo, upload: mavlink'), /bravo has upload: mavlink, which needs a link/],
      [second("name: bravo, link: 'udp://:99999'"), /link.* must be udp:\/\/HOST:PORT/],
      [second("name: bravo, link: 'serial:///dev/ttyUSB0'"), /serial:\/\/PATH:BAUD/],
      [second(`name: bravo, ${link}, upload: mavros`), /its upload must be mavlink/],
      [second('name: bravo, upload_fence: true'), /upload_fence, which needs upload/],
      [`${sharing} }`, /charlie shares its link with bravo, so each needs a system_id/],
      [`${sharing}, system_id: 2 }`, /charlie shares its link with bravo/],
    ];
    for (const [text, words] of faults) assert.throws(() => read(text), words);
  });

  it('reads a wind by where it blows from', () => {
    near(read(`${FLEET}wind: { speed: 5, from: 270 }`).wind.east, 5);
  });

  it('keeps an id as it was typed, and applies target_defaults', () => {
    const text = `${withTarget('id: 007, latitude: 1, longitude: 2')}target_defaults: { dwell: 4 }`;
    const expected = { id: '007', latitude: 1, longitude: 2, reward: 1, dwell: 4 };
    assert.deepEqual(read(text).targets, [expected]);
  });

  it('finds a file of targets beside itself', () => {
    const folder = folderWith({ 'm.yaml': `${FLEET}targets: t.csv`, 't.csv': 'Y,X\n1,2\n' });
    assert.equal(readMission(join(folder, 'm.yaml')).targets[0].longitude, 2);
  });

  it('says how to read its own file of targets, and options outrank it', () => {
    const folder = folderWith({
      'm.yaml': `${FLEET}targets: t.csv\ntarget_columns: { id: a }\ntarget_encoding: windows-1250`,
      't.csv': Buffer.from('a,b,lat,lon\n\xe8,second,47,8', 'latin1'),
      'other.csv': 'lat,lon\n47,8',
    });
    const id = (options = {}) => readMission(join(folder, 'm.yaml'), options).targets[0].id;
    assert.equal(id(), 'č');
    assert.equal(id({ columns: { id: 'b' } }), 'second');
    assert.equal(id({ targetsFile: join(folder, 'other.csv') }), '1');
  });

  it('bounds the mission of a vehicle that is uploaded to', () => {
    const items = (keys: string) => read(second(`name: bravo, ${keys}`)).vehicles[1].maxItems;
    const keys = ['autopilot: ardupilot', 'upload: mavros', 'upload: mavros, max_items: 10'];
    assert.deepEqual(keys.map(items), [undefined, 500, 10]);
  });

  it('reads the same from UTF-16 with Windows line ends', () => {
    const bytes = Buffer.from(`\ufeff${FLEET.replaceAll('\n', '\r\n')}`, 'utf16le');
    assert.deepEqual(read(bytes), read(FLEET));
  });

  it('warns of a shared altitude and of one above 120 m', () => {
    const warnings: string[] = [];
    const warn = (message: string) => warnings.push(message);
    for (const altitude of [30, 121]) read(second(`name: bravo, altitude: ${altitude}`), { warn });
    assert.match(warnings.join('\n'), /^.*:4: .*share the altitude 30 m\n.*121 m, above 120$/);
  });

  it('lets only the node do without a home', () => {
    const text = `${FLEET}  - name: bravo\n`;
    assert.throws(() => read(text), /m.yaml:4: vehicles\[1\]: bravo needs a home/);
    assert.equal(read(text, { homesOptional: true }).vehicles[1].home, undefined);
  });

  const faults: [string, RegExp][] = [
    [withTarget('latitude: 91, longitude: 8'), /:5: targets\[0\].latitude: .*91 is outside/],
    [withTarget('latitude: .nan, longitude: 8'), /:5: .*latitude: must be a number, but is NaN/],
    [withTarget('latitude: 1, longitude: 8, reward: -2'), /:5: .*reward -2 is negative/],
    [withTarget('latitude: 1'), /:5: targets\[0\].longitude: it is missing/],
    [withTarget('lat: 1, longitude: 8'), /:5: .*unknown key "lat"; did you mean "latitude"/],
    [second('name: bravo, batery: 1'), /:4: .*unknown key "batery"; did you mean "battery"/],
    [second('name: bravo, battery: 70'), /:4: .*battery: must be at most 1, but is 70/],
    [second('name: bravo, max_items: 9'), /:4: .*max_items: must be at least 10/],
    [`${FLEET}target_encoding: ansi`, /:4: target_encoding: must be an encoding/],
    [second('name: alpha'), /:4: .*two vehicles are called alpha/],
    [second('name: a-b'), /:4: .*must be a letter, then/],
    [`${FLEET}planner: { solver: best }`, /:4: planner.solver: must be one of search, tree/],
    [`${FLEET}targets: gone.csv`, /gone.csv: no such file/],
    [FLEET.slice(0, -9), /m.yaml:3: .*end with a }/],
    [FLEET.replace('capacity_wh: 100,', ''), /:3: .*alpha needs capacity_wh/],
    ['', /m.yaml: the file is empty/],
  ];
  for (const [text, message] of faults) {
    it(`says ${message.source}`, () => {
      assert.throws(() => read(text), { name: 'InputError', message });
    });
  }
});
