import assert from 'node:assert/strict';
import { Footprint } from '../../src/geo/fence/footprint';
import { cornerCount } from '../../src/geo/fence/zone';
import { geofenceThatApplies } from '../../src/routing/zones/airspace-of';
import { planMission } from '../../src/routing/plan';
import { settingOf } from '../../src/web/report';
import { near } from '../support/assertions';
import { at, PAD } from '../support/missions';
import { assertRefused, missionWith, zonesIn } from './reading';
import {
  ed269Zone,
  ed318Zone,
  feature,
  geoJson,
  kml,
  placemark,
  square,
  waypointList,
} from './samples';

const RING = square(8.01, 47.01, 0.01);
const POLYGON = { type: 'Polygon', coordinates: [RING] };
const pair = (east: number, north: number) => [at(east, north).longitude, at(east, north).latitude];
const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));
const round = (east: number, north: number, radius: number, corners: number) =>
  times(corners, (index) =>
    pair(
      east + radius * Math.cos((2 * Math.PI * index) / corners),
      north + radius * Math.sin((2 * Math.PI * index) / corners),
    ),
  );

describe('official zones', () => {
  const circle = { centre: { latitude: 47.5, longitude: 8.25 }, radius: 200 };
  const expected = [
    {
      keep: 'out',
      name: 'Quarry',
      floor: { metres: 30.48, above: 'ground' },
      ceiling: { metres: 1524, above: 'sea' },
    },
    { keep: 'out', name: 'Quarry', floor: { metres: 600, above: 'ellipsoid' }, ...circle },
  ];
  const withoutRings = ({ zones, warnings }) => [
    zones.map((zone) => JSON.parse(JSON.stringify({ ...zone, rings: undefined }))),
    warnings,
  ];

  it('are read from ED-269, each volume with its own heights', () => {
    const zone = ed269Zone(
      'Quarry',
      'REQ_AUTHORISATION',
      [POLYGON, 100, 'AGL', 5000, 'AMSL', 'FT'],
      [{ type: 'Circle', center: [8.25, 47.5], radius: 200 }, 600, 'WGS84', 99999, 'AGL', 'M'],
    );
    for (const root of [
      { title: 'Zones', features: [zone] },
      { UASZoneList: [zone] },
      [zone],
      zone,
    ]) {
      assert.deepEqual(withoutRings(zonesIn(JSON.stringify(root))), [expected, '']);
    }
  });

  it('are read from ED-318', () => {
    const geometries = [
      {
        ...POLYGON,
        layer: {
          lower: 100,
          lowerReference: 'AGL',
          upper: 5000,
          upperReference: 'AMSL',
          uom: 'ft',
        },
      },
      { type: 'Point', coordinates: [8.25, 47.5], extent: { subType: 'Circle', radius: 200 } },
    ];
    const layer = { lower: 600, lowerReference: 'WGS84' };
    const zone = ed318Zone('Quarry', 'PROHIBITED', {
      type: 'GeometryCollection',
      geometries,
      layer,
    });
    assert.deepEqual(withoutRings(zonesIn(geoJson(zone))), [expected, '']);
  });

  it('say what they assume, and what they leave out', () => {
    const timed = {
      ...ed269Zone('Show', 'PROHIBITED', [POLYGON]),
      applicability: [{ permanent: 'NO', endDateTime: '2020-01-01T00:00Z' }],
    };
    const inFeet = ed269Zone('Mast', 'CONDITIONAL', [
      { type: 'Circle', center: [8, 47], radius: 500 },
      0,
      'AGL',
      400,
      'AGL',
      'FT',
    ]);
    const { zones, warnings } = zonesIn(
      JSON.stringify([timed, inFeet, ed269Zone('Park', 'NO_RESTRICTION', [POLYGON])]),
    );
    assert.deepEqual(
      zones.map((zone) => [zone.name, 'radius' in zone && zone.radius]),
      [
        ['Show', false],
        ['Mast', 500],
      ],
    );
    assert.match(
      warnings,
      /"Show" .*always active\n.*"Mast" .*radius is taken as metres.*\n.*"Park" is left out: it restricts nothing/,
    );
  });

  it('are named when one holds a home, and may be excepted', () => {
    const overHome = { type: 'Polygon', coordinates: [square(7.99, 46.99, 0.02)] };
    const files = {
      'z.json': geoJson(
        ed318Zone('Quarry', 'PROHIBITED', POLYGON),
        ed318Zone('Airfield', 'REQ_AUTHORIZATION', overHome),
      ),
    };
    assertRefused(
      () => missionWith('geofence: z.json', files),
      /alpha: its home is inside keep-out zone "Airfield" \(.*z.json: feature 2\); .*except/,
    );
    for (const name of ['Airfield', 'id-Airfield']) {
      const { mission, warnings } = missionWith(
        `geofence: { file: z.json, except: [${name}, Typo] }`,
        files,
      );
      assert.deepEqual(
        mission.geofence?.zones.map((zone) => zone.name),
        ['Quarry'],
      );
      assert.match(
        warnings,
        /"Airfield" is left out: the mission file excepts it \("id-Airfield", "REQ_AUTHORIZATION"\)\n.*no zone is called "Typo"/,
      );
      assert.doesNotMatch(JSON.stringify(settingOf('plan', '', mission)), /z.json/);
    }
    const field = geoJson(feature('Polygon', [RING], { name: 'Field', keep: 'in' }));
    assertRefused(
      () => missionWith('geofence: z.json', { 'z.json': field }),
      /its home is outside keep-in zone "Field"/,
    );
  });

  it('of a whole country are narrowed to those in range', () => {
    const far = times(2000, (index) =>
      ed269Zone(`Far ${index}`, 'PROHIBITED', [
        { type: 'Circle', center: [8.5 + (index % 50) / 20, 45 + index / 500], radius: 300 },
        0,
        'AGL',
        120,
        undefined,
      ]),
    );
    const flawed = ed269Zone('Flawed', 'PROHIBITED', [
      {
        type: 'Polygon',
        coordinates: [
          [
            [12, 47],
            [12.1, 47],
          ],
        ],
      },
    ]);
    // All of its corners are out of range, and its edge is not.
    const long = {
      type: 'Polygon',
      coordinates: [[pair(-50_000, 500), pair(50_000, 500), pair(0, 90_000)]],
    };
    const files = {
      'z.json': JSON.stringify({
        features: [...far, flawed, ed269Zone('Long', 'PROHIBITED', [long])],
      }),
    };
    const { mission, warnings } = missionWith('geofence: z.json', files);
    assert.deepEqual(
      geofenceThatApplies(mission)?.zones.map(({ name }) => name),
      ['Long'],
    );
    assert.match(
      warnings,
      /^[^\n]*"Flawed" is out of range, and is skipped\n[^\n]*2000 of 2001 zones are beyond[^\n]*$/,
    );
    const moved = {
      ...mission,
      vehicles: [{ ...mission.vehicles[0], home: { latitude: 45, longitude: 8.45 } }],
    };
    assert.equal(geofenceThatApplies(moved)?.zones[0].name, 'Far 0');
    const homeless = {
      ...mission,
      vehicles: [...mission.vehicles, { ...mission.vehicles[0], home: undefined }],
    };
    assert.equal(geofenceThatApplies(homeless)?.zones.length, 2001);
  });

  it('with too many corners are simplified, and only outwards', () => {
    const [lake, island] = [round(2000, 0, 900, 4000), round(2000, 0, 300, 2000)];
    const { mission, warnings } = missionWith('geofence: z.json', {
      'z.json': geoJson(feature('Polygon', [lake, island], { keep: 'out' })),
    });
    const { zones = [] } = geofenceThatApplies(mission) ?? {};
    assert.match(warnings, /simplified, and grow by up to about 1 m/);
    assert.ok(zones.length === 1 && cornerCount(zones) < 500);
    const footprint = new Footprint(zones[0], 0, PAD);
    const held = (ring: number[][]) =>
      ring.filter(([longitude, latitude]) => footprint.holds({ latitude, longitude })).length;
    assert.deepEqual(
      [lake, island, round(2000, 0, 901, 500), round(2000, 0, 299, 500)].map(held),
      [4000, 2000, 0, 0],
    );
  });

  it('are simplified when they are circles too', () => {
    const centres = times(220, (index) =>
      pair(5000 + 100 * (index % 20), 100 * Math.floor(index / 20)),
    );
    const files = {
      'z.json': geoJson(
        ...centres.map((centre) => feature('Point', centre, { keep: 'out', radius: 20 })),
      ),
    };
    const { zones = [] } =
      geofenceThatApplies(missionWith('geofence: z.json', files).mission) ?? {};
    assert.ok(zones.length === 220 && cornerCount(zones) <= 5000);
    const footprint = new Footprint(zones[0], 0, PAD);
    assert.ok(
      round(5000, 0, 20, 90).every(([longitude, latitude]) =>
        footprint.holds({ latitude, longitude }),
      ),
    );
  });
});

describe('a line in a geofence', () => {
  const wire = (properties: object, ...points: number[][]) =>
    feature('LineString', points.length ? points : [pair(-200, 300), pair(200, 300)], properties);

  it('is kept clear of', async () => {
    const line = `<LineString><coordinates>${pair(-200, 300)} ${pair(200, 300)}</coordinates></LineString>`;
    const keys = `geofence: z.kml\nplanner: { fence_clearance: 20, iterations: 50, threads: 1 }\ntargets: [${JSON.stringify(at(0, 600))}]`;
    const { mission, warnings } = missionWith(keys, {
      'z.kml': kml(`<Folder><name>No-fly</name>${placemark('Wire', line)}</Folder>`),
    });
    const [route] = (await planMission(mission)).routes;
    assert.equal(warnings, '');
    near(route.distanceM, 2 * (2 * Math.hypot(220.5, 279.5) + 41), 1);
  });

  it('is as wide as its radius says', () => {
    const footprint = new Footprint(
      zonesIn(geoJson(wire({ keep: 'out', radius: '100 ft' }))).zones[0],
      0,
      PAD,
    );
    assert.deepEqual(
      [330, 331].map((north) => footprint.holds(at(0, north))),
      [true, false],
    );
  });

  it('gets a warning whenever it may mean something else', () => {
    const warningOf = (line: object, options = {}) =>
      zonesIn(geoJson(feature('Polygon', [RING], { keep: 'out' }), line), {
        homes: [PAD],
        ...options,
      });
    const outcomes: [object, number, RegExp][] = [
      [wire({}), 2, /taken as a line to keep clear of/],
      [wire({ keep: 'in' }), 1, /skipped .*a keep-in line must end where it begins/],
      [wire({}, pair(0, 0), pair(0, 500)), 1, /skipped .*passes over a home/],
      [wire({ keep: 'out' }, ...RING.slice(0, 4)), 2, /what it surrounds is open/],
    ];
    for (const [line, count, message] of outcomes) {
      assert.equal(warningOf(line).zones.length, count);
      assert.match(warningOf(line).warnings, message);
    }
    assert.equal(warningOf(wire({}), { keep: 'in' }).zones[1].keep, 'out');
  });
});

describe("Mission Planner's fences", () => {
  const corners = RING.slice(0, 4).map(([longitude, latitude]) => ({ latitude, longitude }));
  const rows = (command: number, count = 4) =>
    corners.map(({ latitude, longitude }) => [0, command, count, latitude, longitude, 0]);

  it('are read from .waypoints', () => {
    const text = waypointList(
      [0, 16, 0, 47, 8, 400],
      ...rows(5001),
      ...rows(5002),
      ...rows(5002),
      [0, 5004, 50, 47.5, 8.25, 0],
      [0, 5000, 0, 47, 8, 0],
    );
    const [field, hut] = ['in', 'out'].map((keep) => ({ keep, rings: [corners] }));
    const circle = { keep: 'out', centre: { latitude: 47.5, longitude: 8.25 }, radius: 50 };
    assert.deepEqual(zonesIn(text), { zones: [field, hut, hut, circle], warnings: '' });
    assertRefused(
      () => zonesIn(waypointList(...rows(5002, 5))),
      /f:2: .*should have 5 corners, but has 4/,
    );
    assertRefused(
      () => zonesIn(waypointList(...rows(5002, 5), ...rows(5001))),
      /f:2: .*should have 5 corners/,
    );
  });

  it('are read from .fen, without the return point, and from .poly', () => {
    const ring = RING.map(([longitude, latitude]) => `${latitude} ${longitude}`).join('\n');
    assert.deepEqual(zonesIn(`#saved by a planner\n47.015 8.015\n${ring}\n`), {
      zones: [{ keep: 'in', rings: [corners] }],
      warnings: '',
    });
    const { zones, warnings } = zonesIn(`#saved by a planner\n${ring}`, {}, 'a.poly');
    assert.deepEqual(zones, [{ keep: 'out', rings: [corners] }]);
    assert.match(warnings, /unmarked/);
  });
});

describe('warnings about zones', () => {
  it('are capped by kind, and never for a zone that is not used', () => {
    const unmarked = times(30, () => feature('Polygon', [RING]));
    const lost = times(30, (index) => feature('Point', [8, 47], { name: `Mast ${index}` }));
    const world = feature(
      'Polygon',
      [
        [
          [-180, -90],
          [180, -90],
          [180, 90],
          [-180, 90],
        ],
        RING,
      ],
      { keep: 'out' },
    );
    const lines = zonesIn(geoJson(...unmarked, ...lost, world)).warnings.split('\n');
    const count = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length;
    assert.deepEqual(
      [/is unmarked/, /skipped a point, "Mast/, /spans the globe/].map(count),
      [10, 30, 1],
    );
    assert.equal(lines.at(-1), 'f: and 20 more warnings about unmarked zones');
  });

  it('name what bears on safety and is not used', () => {
    const cases: [object, RegExp][] = [
      [
        feature('Polygon', [RING], { keep: 'in', max_agl: 50 }),
        /has "maxagl" of "50", which is not used/,
      ],
      [feature('Polygon', [RING], { keep: 'in', height_limit: '50 m' }), /"heightlimit" of "50 m"/],
      [
        feature('LineString', RING.slice(0, 2), { keep: 'out', buffer_m: 100 }),
        /has "buffer" of "100"/,
      ],
      [feature('Point', [8, 47], { name: 'No drones' }), /has no radius.*by fence_clearance alone/],
      [
        feature('Point', [8, 47], { keep: 'out', radius: 90, unit: 'ft' }),
        /radius is taken as metres/,
      ],
    ];
    for (const [zone, message] of cases) assert.match(zonesIn(geoJson(zone)).warnings, message);
  });

  it('point out a keep-in zone inside another, and a volume that alone does not apply', () => {
    const zones = [
      ['Site', square(7.9, 46.9, 0.2)],
      ['School', RING],
      ['Do not fly', RING],
    ].map(([name, ring]) => feature('Polygon', [ring], { name }));
    const site = missionWith('geofence: { file: z.json, keep: in }', {
      'z.json': geoJson(...zones),
    });
    assert.equal(site.mission.geofence?.zones[2].keep, 'out');
    assert.match(site.warnings, /keep-in zone "School" .* lies inside zone "Site"/);
    const prison = ed269Zone('Prison', 'PROHIBITED', [POLYGON], [POLYGON, 500, 'AGL']);
    assert.match(
      missionWith('geofence: z.json', { 'z.json': JSON.stringify([prison]) }).warnings,
      /one part of zone "Prison"/,
    );
  });

  it('name the zone in an error', () => {
    const broken = [
      feature('Polygon', [RING.slice(0, 2)], { name: 'Dam' }),
      feature('Point', [8, 147], { title: 'Dam' }),
    ];
    for (const zone of broken)
      assertRefused(() => zonesIn(geoJson(zone)), /^f: feature 1: .*"Dam"/);
  });

  it('are not needed for the unit of a radius', () => {
    for (const radius of [
      { radius: '0.926 km' },
      { radius_nm: 0.5 },
      { radius: 0.926, units: 'kilometers' },
      { radius: 0.5, radius_unit: 'NM' },
    ]) {
      const [zone] = zonesIn(geoJson(feature('Point', [8, 47], radius))).zones;
      near('radius' in zone ? zone.radius : 0, 926);
    }
  });
});
