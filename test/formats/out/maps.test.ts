import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { fileStems } from '../../../src/formats/out/file-stems';
import type { Geofence } from '../../../src/geo/fence/zone';
import { at, mission, target, vehicle } from '../../support/missions';
import { filesOf } from './samples';

const withIds = (...ids: string[]) =>
  filesOf(
    mission(
      [vehicle('alpha')],
      ids.map((id, index) => target(id, 10 + index, 0)),
    ),
  );

describe('the maps and the table of a plan', () => {
  it('show routes, targets, homes and zones in GeoJSON, longitude first', () => {
    const clockwise = [at(0, 100), at(0, 200), at(100, 200)];
    const geofence: Geofence = {
      zones: [{ keep: 'out', rings: [clockwise] }],
      clearance: 5,
      keepIn: 'any',
    };
    const targets = [target('a', 50, 0), target('left', 90, 0)];
    const { text } = filesOf(mission([vehicle('alpha'), vehicle('bravo')], targets, { geofence }));
    const { features } = JSON.parse(text('plan.geojson'));
    const kinds = features.map(({ properties }) => properties.kind);
    assert.deepEqual(kinds, ['zone', 'route', 'target', 'home', 'home', 'unassigned']);
    const [ring] = features[0].geometry.coordinates;
    assert.deepEqual([ring.length, ring[0]], [4, ring[3]]);
    assert.ok(ring[1][0] > ring[2][0], 'the outline is not anticlockwise');
    assert.deepEqual(features[1].geometry.coordinates[0], [8, 47]);
    assert.equal(features[5].properties.reason, 'not_worth_it');
  });

  it('keep ids as text in KML', () => {
    const ids = ['</name><b a="1">&amp;', ']]>', 'Zürich 🚁'];
    const texts: string[] = [];
    const parser = new SaxesParser();
    parser.on('text', (text) => texts.push(text));
    parser.write(withIds(...ids, 'bell\x07\ud800').text('plan.kml')).close();
    for (const id of [...ids, 'bell\ufffd\ufffd']) assert.ok(texts.includes(id), id);
  });

  it('keep ids as text in a spreadsheet', () => {
    const marked = [
      '=1+1',
      '+1',
      '-1',
      '@SUM(A1)',
      ' =1',
      '\tx',
      "'x",
      '007',
      '1E5',
      '3-4',
      '1'.repeat(17),
    ];
    const plain = ['7', 't7', 'a,"b"\nc', 'x;=1', 'Zürich'];
    const text = withIds(...marked, ...plain, 'left').text('plan.csv');
    assert.ok(text.startsWith('\ufeff') && text.includes('"x;=1"'));
    const rows: Record<string, string>[] = parse(text, { columns: true, bom: true });
    const expected = ['', ...marked.map((id) => `'${id}`), ...plain, '', 'left'];
    assert.deepEqual(
      rows.map(({ id }) => id),
      expected,
    );
    assert.deepEqual([rows[0].kind, rows[0].latitude, rows[0].longitude], ['start', '47', '8']);
    assert.deepEqual([rows.at(-1)?.kind, rows.at(-1)?.detail], ['unassigned', 'far, and poor']);
  });
});

describe("the names of a vehicle's files", () => {
  it('are no paths, devices or files of ours, and differ in any letter case', () => {
    const names = ['../up', 'C:\\x', '', 'Plan', 'nul', 'alpha', 'Alpha', 'ALPHA', 'x'.repeat(300)];
    const stems = ['___up', 'C__x', '_', 'Plan-2', 'nul-2', 'alpha', 'Alpha-2', 'ALPHA-3'];
    assert.deepEqual(fileStems(names), [...stems, 'x'.repeat(100)]);
  });

  it('are pointed out when they are not its own', () => {
    const { names, warnings } = filesOf(mission([vehicle('plan')], []));
    assert.deepEqual(names.slice(0, 2), ['plan-2.plan', 'plan-2.waypoints']);
    assert.deepEqual(warnings, ['plan: its files are plan-2.plan and plan-2.waypoints']);
  });
});
