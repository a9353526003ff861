import assert from 'node:assert/strict';
import { parseTargets, type TargetOptions } from '../../src/formats/targets';
import { near } from '../support/assertions';
import { UNUSED } from './reading';

const onlyUnused = (message: string) => assert.match(message, UNUSED);

function read(text: string | Buffer, warn: TargetOptions['warn'] = onlyUnused, options = {}) {
  const source = { name: 't.csv', bytes: Buffer.from(text) };
  return parseTargets(source, { defaults: { reward: 1, dwell: 3 }, warn, ...options });
}

function warningsOf(text: string | Buffer, options = {}) {
  const warnings: string[] = [];
  read(text, (message) => warnings.push(message), options);
  return warnings.join('\n');
}

describe('a table of targets', () => {
  const expected = [{ id: 'a', latitude: 47.5, longitude: 8.25, reward: 2, dwell: 3 }];

  it('reads the same however it was saved', () => {
    for (const text of [
      'id,latitude,longitude,reward\na,47.5,8.25,2\n',
      'Survey\r\n\r\nScore;X;Y;Name\r\n2;8,25;47,5;a\r\n;;;\r\n',
      'ID\tLat\tLng\tPriority\tDwell\na\t47.5\t8.25\t2\t\n',
      'sep=;\rid;lat;lon;reward\ra;47.5;8.25;2',
      '[Draft] 12" pipe\nLocation,Zug\nTarget ID,"Latitude\n(deg)",Longitude [°],Score\na,"47,5","8,25",2',
      'id,size ("),lat,lon,reward\na,"3",47.5,8.25,2',
      'name,Lat/Long,score\na,"47.5, 8.25",2',
      'name;lon,lat;score\na;8,25 47,5;2',
      'WKT,id,reward\nPOINT Z (8.25 47.5 400),a,2',
      'id,location,reward\na,8°15′E 47°30′N,2',
      'id,location,lat,lon,reward\na,Barn,47.5,8.25,2',
      Buffer.from('\ufeffid,lat,lon,reward\na,47.5,8.25,2'),
      Buffer.from('id\tlat\tlon\treward\r\na\t47.5\t8.25\t2', 'utf16le').swap16(),
    ]) {
      assert.deepEqual(read(text), expected);
    }
  });

  it('numbers rows that have no id', () => {
    assert.deepEqual(
      read('lat,lon\n1,2\n3,4').map(({ id }) => id),
      ['1', '2'],
    );
  });

  it('keeps both rows of a repeated id, and says so', () => {
    const warnings: string[] = [];
    const targets = read('id,lat,lon\na,1,2\na,3,4', (message) => warnings.push(message));
    assert.deepEqual(
      targets.map(({ id }) => id),
      ['a', 'a#3'],
    );
    assert.match(warnings[0], /t.csv:3: the id "a" is repeated/);
  });

  it('reads degrees, minutes and seconds', () => {
    for (const cell of [
      `33°51'36"S`,
      'S 33 51 36',
      '-33:51:36',
      '33° 51,6’ s',
      '−33.86',
      '33.86°S',
      "33º51'36.0''S",
    ]) {
      near(read(`lat;lon\n${cell};1`)[0].latitude, -33.86, 1e-9);
    }
    assert.equal(read('lat,lon\n1,-0 30')[0].longitude, -0.5);
    assert.equal(read('position\nN47 30 W8 15')[0].longitude, -8.25);
  });

  it('reads thousands where their mark can mean nothing else', () => {
    const cells = ['1,250.5', '1.250,5', '1\u00a0250,5', "1'250.5", '1.250.000'];
    const rewards = read(`lat;lon;reward${cells.map((cell) => `\n1;2;${cell}`).join('')}`).map(
      ({ reward }) => reward,
    );
    assert.deepEqual(rewards, [1250.5, 1250.5, 1250.5, 1250.5, 1_250_000]);
  });

  it('takes the columns that are named', () => {
    const columns = { id: 'Nr', latitude: 'Breite', longitude: 'Länge', reward: 'Wert', dwell: '' };
    assert.deepEqual(
      read('Nr,Breite,Länge,Wert,dwell,y\na,47.5,8.25,2,9,0', onlyUnused, { columns }),
      expected,
    );
    assert.throws(
      () => read('lat,lon\n1,2', assert.fail, { columns: { id: 'Nr' } }),
      /no id column is called "Nr". The headings are "lat", "lon"/,
    );
  });

  it('says which code page it assumed, and takes another', () => {
    const bytes = Buffer.from('id,lat,lon\n\x80\xe8,1,2', 'latin1');
    assert.match(warningsOf(bytes), /t.csv:2: not UTF-8.*windows-1252; if "€è,1,2".*--encoding/);
    assert.equal(read(bytes, assert.fail, { encoding: 'windows-1250' })[0].id, '€č');
    assert.throws(
      () => read(bytes, assert.fail, { encoding: 'utf-8' }),
      /not a text file in utf-8/,
    );
  });

  it('says what it had to assume, or leave out', () => {
    assert.match(
      warningsOf('coordinates\n1.5,2.5\n3.5,4.5'),
      /^t.csv:1: .*as latitude, then longitude.*$/,
    );
    assert.match(
      warningsOf('lat,lon,hold (min)\n1,2,3'),
      /"hold \(min\)" is not read as the dwell/,
    );
    assert.match(warningsOf('lat,lon,note\n1,2,"open\n3,4,shut"'), /t.csv:2: .*quote left open/);
    assert.match(warningsOf('lat,lon,note\n1,2,"open\nx,y,shut"'), /t.csv:3: .*quote left open/);
    assert.match(warningsOf('lat,lon'), /it has no targets/);
    assert.match(
      warningsOf(`id,lat,lon${'\na,1,2'.repeat(31)}`),
      /^(.*\n){10}t.csv: and 20 more warnings about repeated ids$/,
    );
  });

  it('notices targets that are near a home only once swapped, or near none', () => {
    const homes = [{ latitude: 47.5, longitude: 8.2 }];
    assert.equal(warningsOf('lat,lon\n47.51,8.21', { homes }), '');
    assert.match(warningsOf('lat,lon\n47.5,8.2\n8.21,47.51', { homes }), /look swapped: 1 of 2/);
    assert.match(warningsOf('x,y\n10,20', { homes }), /over 500 km from every home/);
  });

  const faults: [string, RegExp][] = [
    ['lat,lon\nInfinity,2', /t.csv:2: latitude "Infinity" is not a number/],
    ['lat,lon\n91,2', /t.csv:2: latitude 91 is outside -90 to 90/],
    ['lat,lon,reward\n1,2,-1', /t.csv:2: reward -1 is negative/],
    ['lat,lon,reward\n1,2', /t.csv:2: 2 fields, but the header has 3/],
    ['lat,lon\n1,', /t.csv:2: longitude is empty/],
    ['id,lat,lon\n"a,1,2', /t.csv:2: Quote Not Closed/],
    ['Title\n\nlat,lon\n\n\n1,x', /t.csv:6: longitude "x" is not a number/],
    ['x,y\n465000,5250000', /t.csv:2: .*look projected/],
    ['easting,northing\n465000,5250000', /t.csv:2: .*look projected/],
    ['wkt\nSRID=9999;POINT(1 2)', /t.csv:2: .*EPSG:9999, is not known/],
    ['lat,lon\n-122.3,37.8', /t.csv:2: .*are latitude and longitude swapped/],
    ['lat,lon\n8 E,47 N', /t.csv:2: latitude "8 E" is a longitude/],
    ['lat,lon\n47 61,8', /t.csv:2: latitude "47 61" is not a number of degrees/],
    ['lat,lon\n-47 S,8', /t.csv:2: latitude "-47 S" is not/],
    ['position\n47 30 8 15', /t.csv:2: "47 30 8 15" is not clearly/],
    ['position\n47,5', /t.csv:2: "47,5" is not clearly/],
    ['lat;lon;reward\n1,5;2,5;1.234', /t.csv:2: reward "1.234" may be 1.234 or 1234/],
    ['lat,lon,reward\n1.5,2.5,"1,234"', /t.csv:2: reward "1,234" may be/],
    ['id,lat,lon\n\x1b[32ma,1,2', /t.csv:2: the id .* has a control character/],
    ['lat,lon,Lat\n1,2,3', /t.csv:1: two columns are called "lat"/],
    ['1,2\n3,4', /t.csv:1: no header names both/],
  ];
  for (const [text, message] of faults) {
    it(`says ${message.source}`, () => {
      assert.throws(() => read(text), { name: 'InputError', message });
    });
  }
});
