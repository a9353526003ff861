import assert from 'node:assert/strict';
import { assertRefused, missionWith, targetsIn } from './reading';
import {
  djiPlacemark,
  feature,
  geoJson,
  item,
  kml,
  kmlPoint,
  kmlPolygon,
  placemark,
  qgcPlan,
  square,
  waypointList,
  zipped,
} from './samples';

const dwells = (content: string | Uint8Array, options = {}) =>
  targetsIn(content, options).targets.map(({ dwell }) => dwell);

describe('the holds of a mission', () => {
  it('are read from .waypoints, without home, take-off and landing', () => {
    const text = waypointList(
      [0, 16, 0, 47, 8, 900],
      [3, 22, 0, 0, 0, 30],
      [3, 16, 5, 47.5, 8.25, 30],
      [2, 178, 1, 0, 0, 0],
      [3, 93, 7, 0, 0, 0],
      [3, 19, 9, 47.6, 8, 30],
      [3, 19, 2, 0, 0, 0],
      [3, 21, 0, 47, 8, 0],
    );
    for (const spelling of [
      text,
      text.replaceAll('\t', ' '),
      text.replaceAll('\t', ','),
      text.replaceAll('.', ','),
    ]) {
      const { targets, warnings } = targetsIn(spelling);
      assert.deepEqual(
        targets.map(({ latitude, dwell }) => [latitude, dwell]),
        [
          [47.5, 12],
          [47.6, 11],
        ],
      );
      assert.match(warnings, /other commands.*MAV_CMD 178\nt:4: the altitudes .* are not used.*$/);
    }
    assertRefused(() => targetsIn('QGC WPL 110\n0\t1\t0'), /t:2: a row must have 12 fields/);
  });

  it("are read from Litchi's stays", () => {
    const header =
      'latitude,longitude,altitude(ft),actiontype1,actionparam1,actiontype2,actionparam2,poi_latitude,poi_longitude';
    const text = `${header}\n47,8,90,0,30000,0,500,0,0\n47,8,90,5,-90,-1,0,0,0`;
    assert.deepEqual(dwells(text), [30.5, 0]);
    assert.deepEqual(dwells(text.replace('30000', '"30,000"')), [30.5, 0]);
    assert.deepEqual(dwells(text, { columns: { dwell: '' } }), [0, 0]);
    assert.match(
      targetsIn(text).warnings,
      /^t:2: the altitudes in this file are not used.*\nt: columns that are not used: "altitude\(ft\)", "poi_latitude", "poi_longitude"$/,
    );
  });

  it("are read from DJI's waylines, once, and from DJI Pilot's KML", () => {
    const waylines = kml(
      djiPlacemark(0, 2.5, 1),
      djiPlacemark(1),
      djiPlacemark(2),
      djiPlacemark(3, 8),
    );
    const kmz = zipped({
      'wpmz/template.kml': kml(djiPlacemark(0)),
      'wpmz/waylines.wpml': waylines,
    });
    assert.deepEqual(dwells(kmz), [2.5, 2.5, 0, 8]);
    assert.match(targetsIn(kmz).warnings, /waylines.wpml:3: the altitudes .* not at "60"/);
    const action = (param: number, name: string) =>
      `<mis:actions param="${param}">${name}</mis:actions>`;
    const data = `<ExtendedData>${action(2000, 'Hovering')}${action(9, 'GimbalPitch')}${action(1000, 'Hovering')}</ExtendedData>`;
    assert.deepEqual(dwells(kml(placemark('a', data + kmlPoint('8,47')))), [3]);
  });

  it('take the unit in a heading that is named, and any other such column is named', () => {
    const text = 'lat,lon,Hold (min),wait_ms,due [h]\n47,8,2,1500,0.5';
    assert.deepEqual(dwells(text, { columns: { dwell: 'Hold (min)' } }), [120]);
    assert.deepEqual(dwells(text, { columns: { dwell: 'wait_ms' } }), [1.5]);
    assert.equal(targetsIn(text, { columns: { deadline: 'due [h]' } }).targets[0].deadline, 1800);
    assert.match(targetsIn(text).warnings, /"Hold \(min\)" is not read as the dwell/);
    assert.match(
      targetsIn(geoJson(feature('Point', [8, 47], { hover_time: 4 }))).warnings,
      /"hover_time" is not read as the dwell/,
    );
  });
});

describe('a fence in a file of targets', () => {
  const ring = square(8.01, 47.01, 0.01);
  const polygons = [{ inclusion: false, polygon: ring.map((corner) => corner.toReversed()) }];
  const plan = qgcPlan([item(16, 0, 47.001, 8)], { polygons });

  it('gets a warning that no cap hides', () => {
    const fields = Array.from({ length: 12 }, (_, index) =>
      placemark(`${index}`, kmlPolygon(ring)),
    );
    for (const content of [
      plan,
      geoJson(
        feature('Point', [8, 47]),
        feature('Point', [8, 47], { radius: 90, type: 'REQ_AUTHORIZATION' }),
      ),
      kml(placemark('a', kmlPoint('8,47')), ...fields, placemark('No-fly', kmlPolygon(ring))),
      waypointList([0, 16, 0, 47, 8, 0], [3, 16, 0, 47, 8, 0], [0, 5004, 50, 47.1, 8, 0]),
    ]) {
      assert.match(
        targetsIn(content).warnings,
        /t: its fence is not used.*name this file under geofence/,
      );
    }
  });

  it('gives no targets, though a name alone gets only a warning', () => {
    const marks = [
      { id: 'crane', no_fly: true },
      { id: 'site', keep: 'in', radius: 90 },
      { id: 'hut', keep: 'in' },
      { name: 'Restricted parking' },
    ];
    const { targets, warnings } = targetsIn(
      geoJson(...marks.map((mark) => feature('Point', [8, 47], mark))),
    );
    assert.deepEqual(
      targets.map(({ id }) => id),
      ['hut', 'Restricted parking'],
    );
    assert.match(
      warnings,
      /"crane"; it is marked keep-out.*\n.*"site"; it is marked keep-in.*\n.*its name says to keep out/,
    );
  });

  it('gets none when the mission uses it', () => {
    const { mission, warnings } = missionWith('targets: a.plan\ngeofence: ./a.plan', {
      'a.plan': plan,
    });
    assert.equal(mission.geofence?.zones.length, 1);
    assert.doesNotMatch(warnings, /fence/);
  });
});

describe('priorities', () => {
  const text = 'id,lat,lon,Priority\na,1,2,0\nb,1,2,1\nc,1,2,3\nd,1,2,';
  const rewards = (options = {}) => targetsIn(text, options).targets.map(({ reward }) => reward);

  it('are rewards, with a warning, unless the user says which way they run', () => {
    assert.deepEqual(rewards(), [0, 1, 3, 1]);
    assert.match(
      targetsIn(text).warnings,
      /if 1 is first, use --column rank=Priority.*\n.*"a", have a reward of 0/,
    );
    assert.doesNotMatch(targetsIn(text, { columns: { reward: 'priority' } }).warnings, /rank/);
    assert.deepEqual(rewards({ columns: { rank: 'priority' } }), [4, 3, 1, 1]);
    assert.equal(targetsIn(text, { columns: { rank: 'priority' } }).warnings, '');
  });

  it('that are called mandatory are required', () => {
    assert.equal(targetsIn('lat,lon,Mandatory\n1,2,yes').targets[0].required, true);
  });

  it('in words are refused, with the column and how to leave it out', () => {
    const words = 'lat,lon,priority\n1,2,High';
    assertRefused(
      () => targetsIn(words),
      /t:2: reward "High" in the column "priority".*--column reward=/,
    );
    assert.equal(targetsIn(words, { columns: { reward: '' } }).targets[0].reward, 1);
  });
});

describe('a target whose id is a UUID', () => {
  const [first, second] = ['a', 'b'].map((end) => `00000000-0000-4000-8000-00000000000${end}`);
  const marker = (id: string | number, properties: object) => ({
    ...feature('Point', [8, 47], properties),
    id,
  });
  const names = (text: string, options = {}) =>
    targetsIn(text, options).targets.map(({ id, title }) => [id, title]);
  const files = {
    map: geoJson(
      marker(first, { title: 'Red\nglove' }),
      marker(second, {}),
      marker(7, { title: 'Hut' }),
    ),
    table: `id,name,title,lat,lon\n${first},,Red  glove,47,8\n${second},${first},,47,8\n7,Hut,,47,8`,
  };

  for (const [kind, text] of Object.entries(files)) {
    it(`keeps that id, and gets a title, in a ${kind}`, () => {
      assert.deepEqual(names(text), [
        [first, 'Red glove'],
        [second, undefined],
        ['7', undefined],
      ]);
    });
  }

  it('has its title as its id, if that is asked for', () => {
    const text = geoJson(marker(first, { title: 'Glove' }));
    assert.deepEqual(names(text, { columns: { id: 'title' } }), [['Glove', undefined]]);
  });
});
