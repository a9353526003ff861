import assert from 'node:assert/strict';
import { readTargetTable } from '../../src/formats/target-table';
import { fileWith } from '../support/files';

function read(text: string, warn: (message: string) => void = assert.fail) {
  return readTargetTable(fileWith('t.csv', text), { defaults: { reward: 1, dwell: 3 }, warn });
}

describe('a table of targets', () => {
  const expected = [{ id: 'a', latitude: 47.5, longitude: 8.25, reward: 2, dwell: 3 }];

  it('reads the same however it was saved', () => {
    for (const text of [
      'id,latitude,longitude,reward\na,47.5,8.25,2\n',
      'Survey\r\n\r\nScore;X;Y;Name\r\n2;8,25;47,5;a\r\n;;;\r\n',
      'ID\tLat\tLng\tPriority\tDwell\na\t47.5\t8.25\t2\t\n',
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

  const faults: [string, RegExp][] = [
    ['lat,lon\n1,2\nNaN,2', /t.csv:3: latitude "NaN" is not a number/],
    ['lat,lon\n91,2', /t.csv:2: latitude 91 is outside -90 to 90/],
    ['lat,lon,reward\n1,2,-1', /t.csv:2: reward -1 is negative/],
    ['lat,lon,reward\n1,2', /t.csv:2: 2 fields, but the header has 3/],
    ['lat,lon\n1,', /t.csv:2: longitude is empty/],
    ['id,lat,lon\n"a,1,2', /t.csv:2: Quote Not Closed/],
    ['1,2\n3,4', /t.csv:1: no header names both/],
  ];
  for (const [text, message] of faults) {
    it(`says ${message.source}`, () => {
      assert.throws(() => read(text), { name: 'InputError', message });
    });
  }
});
