// Workbooks, GeoPackages, GeoJSON by lines, and the files of TAK.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTargets } from '../../src/formats/targets';
import { Database } from '../../src/database';
import { folderWith } from '../support/files';
import { geoPackage, STYLE, workbook, workbookParts } from '../support/workbooks';
import { assertAt, assertRefused, targetsIn, zonesIn } from './reading';
import {
  cotEvent,
  cotLinks,
  feature,
  geoJson,
  kml,
  kmlPoint,
  placemark,
  square,
  takManifest,
  zipped,
} from './samples';

const ids = ({ targets }: { targets: { id: string }[] }) => targets.map(({ id }) => id);
const RING = square(8, 47, 0.01);
const WKT = `POLYGON((${RING.map((pair) => pair.join(' ')).join()}))`;
const start = { time: Date.UTC(2030, 4, 1, 6) / 1000, zoneS: 7200 };
const HEADER = ['id', 'lat', 'lon', 'deadline'];

describe('a workbook', () => {
  it('gives the same as its CSV', () => {
    const rows = [
      ['Masts'],
      [],
      ['id', 'lat', 'lon', 'not_before', 'deadline', 'required', 'dwell', 'note'],
      [
        [7, STYLE.fourDigits],
        47.49999999999999,
        8.25,
        [0.375, STYLE.clock],
        [47604.4583333, STYLE.ownDate],
        true,
        [90 / 86400, STYLE.minutes],
        'a\n"b"',
      ],
      [
        { xml: ' t="inlineStr"><is><r><t>mi</t></r><r><t>ll</t></r><rPh><t>x</t></rPh></is>' },
        '47°30′N',
        8.25,
        undefined,
        [47604, STYLE.date],
      ],
    ];
    const csv =
      'id,lat,lon,not_before,deadline,required,dwell,note\n0007,47.49999999999999,8.25,09:00,2030-05-01 11:00,TRUE,90,a\nmill,47.5,8.25,,2030-05-01,,,';
    const read = targetsIn(workbook({ Masts: rows as never }), { start });
    assert.deepEqual(read, targetsIn(csv.replace('47.49999999999999', '47.5'), { start }));
    assert.equal(read.targets[0].deadline, start.time + 3 * 3600);
  });

  it('keeps a unit or a colon that only its format shows, and reads no heading as a row', () => {
    const rows = [
      [...HEADER, 'dwell'],
      ['', '', '', 'local'],
      ['a', 47, 8, [1100, STYLE.colon], [5, STYLE.unit]],
    ];
    const after = '<mergeCells><mergeCell ref="B1:B2"/><mergeCell ref="C1:C2"/></mergeCells>';
    const { targets, warnings } = targetsIn(workbook({ A: rows as never }, { after }), { start });
    assert.deepEqual(
      [targets[0].deadline, targets[0].dwell, warnings],
      [start.time + 3 * 3600, 300, ''],
    );
  });

  it('counts days from 1904 if it says so', () => {
    const rows = [HEADER, ['a', 47, 8, [47604.5 - 1462, STYLE.date] as [number, number]]];
    const { targets } = targetsIn(workbook({ A: rows }, { book: '<workbookPr date1904="1"/>' }), {
      start,
    });
    assert.equal(targets[0].deadline, start.time + 4 * 3600);
  });

  it('gives a merged deadline to each of its rows', () => {
    const rows = [HEADER, ['a', 47, 8, 600], ['b', 47, 8]];
    const { targets } = targetsIn(
      workbook({ A: rows }, { after: '<mergeCells><mergeCell ref="D2:D3"/></mergeCells>' }),
    );
    assert.deepEqual(
      targets.map(({ deadline }) => deadline),
      [600, 600],
    );
  });

  it('is read from every sheet that shows, and names the others and a formula without a value', () => {
    const sheets = {
      Notes: [['Bring a ladder']],
      North: [HEADER, ['a', 47, 8, 60], ['b', 47, 8, { xml: '><f>D2+60</f>' }]],
      South: [HEADER, ['c', 46, 8, 60]],
      Old: [HEADER, ['d', 46, 8]],
    };
    const read = targetsIn(workbook(sheets));
    assert.deepEqual(ids(read), ['a', 'c']);
    assert.match(
      read.warnings,
      /"Old": it is hidden[^]*"Notes".*that sheet is not read[^]*sheet "North":3: deadline "=D2\+60".*"b" is skipped/,
    );
  });

  it('holds zones as shapes or as circles, but not as bare corners', () => {
    const rows = [
      ['name', 'wkt', 'lat', 'lon', 'radius'],
      ['No-fly pit', WKT],
      ['No-fly mast', undefined, 47.5, 8.25, 30],
    ];
    const { zones, warnings } = zonesIn(workbook({ A: rows }));
    assert.deepEqual(
      [zones.map((zone) => ('rings' in zone ? zone.rings[0].length : zone.radius)), warnings],
      [[4, 30], ''],
    );
    assert.ok('rings' in zonesIn(`name,shape,wkt,lat,lon\nno-fly,Polygon," ${WKT}",47,8`).zones[0]);
    assertRefused(
      () => zonesIn('geometry,lat,lon\n"{""coordinates"":[1]}",47,8'),
      /not well-known text/,
    );
    assertRefused(() => zonesIn('lat;lon;radius\n46,5;7,5;1.500'), /radius "1.500".*thousands/);
    assertRefused(() => zonesIn('lat,lon\n47,8\n47,9\n48,9'), /a geofence must be/);
  });

  it('is refused if a small file stands for too much, or is of the old kind', () => {
    const rows = Array.from({ length: 400 }, () => [{ xml: ' t="s"><v>0</v>' }]);
    assertRefused(
      () => targetsIn(workbook({ A: [['x'.repeat(200_000)], ...rows] })),
      /64 MB as text, the limit/,
    );
    const parts = workbookParts({ A: Array.from({ length: 400 }, () => [1]) });
    parts['xl/worksheets/sheet0.xml'] = parts['xl/worksheets/sheet0.xml'].replace(
      'r="A1"',
      'r="XFD1"',
    );
    assertRefused(() => targetsIn(zipped(parts)), /5,000,000 cells, the limit/);
    assertRefused(
      () => targetsIn(Buffer.from('d0cf11e0a1b11ae1', 'hex')),
      /\.xls workbook.*save it as/,
    );
  });
});

describe('a GeoPackage', () => {
  it('gives the points of its layers, in their own system', () => {
    const layers = {
      masts: [
        ['POINT Z (443515 5261002 9)', 'a', 600],
        [null, 'b'],
      ],
      more: [['MULTIPOINT((443515 5261002))', 'c']],
    };
    const read = targetsIn(geoPackage(layers, { system: 25832 }));
    assert.deepEqual([ids(read), read.targets[0].deadline], [['a', 'c'], 600]);
    assertAt(read.targets[1], 47.5, 8.25);
    assert.match(read.warnings, /^t: skipped 1 row.*"b"[^\n]*$/);
  });

  it("gives zones, marked by their layer's name", () => {
    const { zones, warnings } = zonesIn(geoPackage({ keep_in: [[WKT, 'Site']] }));
    assert.deepEqual([zones[0].keep, zones[0].name, warnings], ['in', 'Site', '']);
  });

  it('keeps every digit of a long number', () => {
    const more = 'UPDATE a SET name = 617700169958293503';
    assert.deepEqual(ids(targetsIn(geoPackage({ a: [['POINT(8 47)', 'x']] }, { more }))), [
      '617700169958293503',
    ]);
  });

  it('includes the edits that are still in its log', () => {
    const file = join(
      folderWith({ 'p.gpkg': geoPackage({ a: [['POINT(8 47)', 'old']] }) }),
      'p.gpkg',
    );
    const editor = new Database(file);
    editor.exec(`PRAGMA journal_mode = WAL; UPDATE a SET name = 'new'`);
    assert.ok(!readFileSync(file).includes('new'));
    const targets = readTargets(file, { defaults: { reward: 1, dwell: 0 }, warn: assert.fail });
    editor.close();
    assert.deepEqual(ids({ targets }), ['new']);
    writeFileSync(file, readFileSync(file).subarray(0, 700));
    assertRefused(() => targetsIn(readFileSync(file)), /GeoPackage cannot be read/);
  });

  it('runs no view, which might never end', () => {
    const more = `DROP TABLE a; CREATE VIEW a AS WITH RECURSIVE r(geom) AS (SELECT 1 UNION ALL SELECT 1 FROM r) SELECT geom FROM r ORDER BY 1`;
    assertRefused(
      () => zonesIn(geoPackage({ a: [[WKT, 'x']] }, { more })),
      /layer "a": it is a view/,
    );
  });
});

describe('GeoJSON with a feature on each line', () => {
  const lines = ['a', 'b'].map((id) =>
    JSON.stringify(feature('Point', [8, 47], { id, radius: 9, keep: 'out' })),
  );

  it('is read with or without record separators', () => {
    for (const text of [lines.join('\r\n\r\n'), lines.map((line) => `\x1e${line}\n`).join('')])
      assert.equal(zonesIn(text).zones.length, 2);
  });

  it('loses the target of a line that is cut short, and is refused as zones', () => {
    const text = `${lines.join('\n')}\n${lines[0].slice(0, 30)}`;
    assertRefused(() => zonesIn(text), /f:3: not valid JSON/);
    const read = targetsIn(text.replaceAll(',"radius":9,"keep":"out"', ''));
    assert.deepEqual(ids(read), ['a', 'b']);
    assert.match(read.warnings, /t:3: not valid JSON.*skipped/);
  });
});

describe('a file that says that it is incomplete', () => {
  const collection = (more: object, one = feature('Polygon', [RING], { keep: 'out' })) =>
    JSON.stringify({ type: 'FeatureCollection', features: [one], ...more });
  const next = { links: [{ rel: 'next', href: 'x' }] };

  for (const more of [
    { exceededTransferLimit: true },
    { properties: { exceededTransferLimit: true } },
    { numberMatched: 2, numberReturned: 1 },
    { totalFeatures: 9 },
    next,
    { numberMatched: 'unknown', ...next },
    { nextPage: 2 },
    { pagination: { pages: 5 } },
    { links: { next: 'x' } },
  ]) {
    it(`is an error as zones, and a warning as targets: ${JSON.stringify(more)}`, () => {
      assertRefused(() => zonesIn(collection(more)), /incomplete.*zones are missing/);
      assert.match(
        targetsIn(collection(more, feature('Point', [8, 47]))).warnings,
        /targets are missing/,
      );
    });
  }

  it('is not one that has all that it counts', () => {
    for (const more of [
      { exceededTransferLimit: false },
      { numberMatched: 1, ...next },
      { totalFeatures: 'unknown', next: null },
    ])
      assert.equal(zonesIn(collection(more)).warnings, '');
  });
});

describe('the files of TAK', () => {
  const circle = (major: number, minor = major) =>
    `<shape><ellipse major="${major}" minor="${minor}" angle="360"/></shape>`;
  const drawings = [
    cotEvent('No-fly pit', 'u-d-f', cotLinks(RING)),
    cotEvent('Keep in', 'u-d-r', cotLinks(RING.slice(1))),
    cotEvent('No-fly mast', 'u-d-c-c', circle(30)),
  ];

  it('give markers as targets, as they last stood, and nothing else', () => {
    const events = [
      cotEvent('Glove', 'a-u-G', '', [40, 8]),
      cotEvent('Searcher', 'a-f-G-U-C', '<takv os="30"/>'),
      cotEvent('Way', 'b-m-r', cotLinks(RING)),
      cotEvent('Gone', 'b-m-p-s-m'),
      cotEvent('x', 't-x-d-d', '<link uid="u-Gone"/>'),
      cotEvent('Glove', 'a-u-G', circle(9)),
    ];
    const read = targetsIn([...events, ...drawings].join('\n'));
    assert.deepEqual(ids(read), ['Glove']);
    assertAt(read.targets[0], 47.5, 8.25);
    assert.match(read.warnings, /team member's own position, "Searcher"[^]*a route, "Way"/);
  });

  it('give drawings as zones', () => {
    const { zones, warnings } = zonesIn(drawings.join(''));
    const shapes = zones.map((zone) => [
      zone.keep,
      'rings' in zone ? zone.rings[0].length : zone.radius,
    ]);
    assert.deepEqual(
      [shapes, warnings],
      [
        [
          ['out', 4],
          ['in', 4],
          ['out', 30],
        ],
        '',
      ],
    );
  });

  it('keep out of a circle round an ellipse, and do not keep in one', () => {
    assert.match(
      zonesIn(cotEvent('No-fly', 'u-d-c-e', circle(90, 30))).warnings,
      /taken as a circle round it/,
    );
    assertRefused(
      () => zonesIn(cotEvent('Keep in', 'u-d-c-e', circle(90, 30))),
      /ellipse cannot be a keep-in/,
    );
  });

  it('are read from a package, with its maps, unless it lacks what its manifest lists', () => {
    const files = {
      'a/a.cot': cotEvent('Glove', 'a-u-G'),
      'b/b.kml': kml(placemark('Hat', kmlPoint('8,47'))),
      'c/c.jpg': '\0',
    };
    const packed = (...entries: string[]) =>
      zipped({ 'MANIFEST/manifest.xml': takManifest(...entries), ...files });
    const read = targetsIn(packed(...Object.keys(files)));
    assert.deepEqual([ids(read), read.warnings], [['Glove', 'Hat'], '']);
    assertRefused(() => zonesIn(packed('d/d.cot')), /incomplete \(it lacks "d\/d.cot"/);
  });
});

describe('one wild point or bad cell', () => {
  const point = (id: string, x: unknown, more = {}) => feature('Point', [x, 47], { id, ...more });
  const files = {
    'a table': 'id,lat,lon\na,47,8\nwild,947,8\nb,47,8',
    'a reward': 'id,lat,lon,reward\na,47,8,1\nwild,47,8,high\nb,47,8,NA',
    'a row that has slipped': 'id,lat,lon\na,47,8\nwild,47,5,8\nb,47,8',
    GeoJSON: geoJson(point('a', 8), point('wild', 9e11), point('b', 8)),
    KML: kml(
      ...[
        ['a', '8,47'],
        ['wild', '-9e11,9e11'],
        ['b', '8,47'],
      ].map(([id, at]) => placemark(id, kmlPoint(at))),
    ),
    GPX: `<gpx>${[
      ['a', 47],
      ['wild', 'x'],
      ['b', 47],
    ]
      .map(([id, lat]) => `<wpt lat="${lat}" lon="8"><name>${id}</name></wpt>`)
      .join('')}</gpx>`,
    CoT: cotEvent('a', 'a-u-G') + cotEvent('wild', 'a-u-G', '', [99, 8]) + cotEvent('b', 'a-u-G'),
    'a GeoPackage': geoPackage({
      l: [
        ['POINT(8 47)', 'a'],
        ['POINT(8 99)', 'wild'],
        ['POINT(8 47)', 'b'],
      ],
    }),
  };
  for (const [what, content] of Object.entries(files)) {
    it(`is skipped and named in ${what}, unless its target is required`, () => {
      const read = targetsIn(content);
      assert.deepEqual(ids(read), ['a', 'b']);
      assert.match(read.warnings, /^[^\n]*"wild" is skipped$/);
      const defaults = { reward: 1, dwell: 0, required: true };
      assertRefused(() => targetsIn(content, { defaults }), /"wild" is required/);
    });
  }

  it('refuses the file if its own row requires it, or if most rows are like it', () => {
    assertRefused(
      () => targetsIn(geoJson(point('a', 8), point('wild', 999, { required: true }))),
      /"wild" is required/,
    );
    assertRefused(() => targetsIn('lat,lon\n47,8\n120,8\n121,8'), /t:3: latitude 120.*swapped/);
  });
});
