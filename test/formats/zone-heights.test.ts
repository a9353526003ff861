import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readMission } from '../../src/formats/mission-file';
import { parseZones } from '../../src/formats/zones';
import { folderWith } from '../support/files';
import { zonesIn } from './reading';
import {
  feature,
  FLEET,
  geoJson,
  kml,
  kmlData,
  kmlPolygon,
  placemark,
  source,
  square,
} from './samples';

const RING = square(8, 47, 1);

function read(text: string) {
  const warnings: string[] = [];
  const [zone] = parseZones(source('f', text), { keep: 'out', warn: (one) => warnings.push(one) });
  const limits = [zone.floor, zone.ceiling].map((limit) =>
    limit ? `${Math.round(limit.metres)} ${limit.above}` : '-',
  );
  return { limits: limits.join(' to '), warnings: warnings.join('\n') };
}

const withProperties = (properties: object) =>
  read(geoJson(feature('Polygon', [RING], properties)));

describe("a zone's floor and ceiling", () => {
  const clear: [object, string][] = [
    [{ floor: '400 ft AGL', ceiling: '1500ft AMSL' }, '122 ground to 457 sea'],
    [{ lower: 'SFC', upper: 'FL65' }, '- to 1981 pressure'],
    [{ 'Lower Limit': 'GND', 'Upper Limit': 'UNL' }, '- to -'],
    [{ Floor: "2,500' MSL", Ceiling: 'FL 195' }, '762 sea to 5944 pressure'],
    [{ ceiling: '12,5 m above ground level' }, '- to 13 ground'],
    [{ floor: '1 200 m a.s.l.' }, '1200 sea to -'],
    [{ min_alt_ft_agl: 500, altitude_max: '2000 m MSL' }, '152 ground to 2000 sea'],
    [
      { minAltitude: 0, maxAltitude: 50, units: 'feet', altitudeReference: 'AGL' },
      '- to 15 ground',
    ],
    [
      {
        uomDimensions: 'M',
        lowerLimit: 150,
        lowerVerticalReference: 'AGL',
        upperLimit: 900,
        upperVerticalReference: 'AMSL',
      },
      '150 ground to 900 sea',
    ],
    [
      {
        LOWER_VAL: 700,
        LOWER_UOM: 'FT',
        LOWER_CODE: 'SFC',
        UPPER_DESC: 'AA',
        UPPER_VAL: -9998,
        UPPER_CODE: 'UNLTD',
      },
      '213 ground to -',
    ],
    [
      {
        lowerLimit: { value: 2500, unit: 1, referenceDatum: 1 },
        upperLimit: { value: 65, unit: 6, referenceDatum: 2 },
      },
      '762 sea to 1981 pressure',
    ],
    [{ lowerCeiling: { value: 1000, unit: 'FT', referenceDatum: 'GND' } }, '305 ground to -'],
    [{ top: 5200, bottom: 5100, floors: 3, floor_area: 900, upperCase: 1 }, '- to -'],
    [{ CEILING: 50, UNIT: 'Feet', APT1_FAAID: 'JFK' }, '- to -'],
  ];
  for (const [properties, limits] of clear) {
    it(`are read from ${JSON.stringify(properties)}`, () => {
      assert.deepEqual(withProperties(properties), { limits, warnings: '' });
    });
  }

  it('are read from KML', () => {
    const text = kml(placemark('a', kmlData('FLOOR', '150 m AGL') + kmlPolygon(RING)));
    assert.equal(read(text).limits, '150 ground to -');
  });

  it('are metres above the ground where they do not say, with a warning', () => {
    const { limits, warnings } = withProperties({ floor: 150 });
    assert.equal(limits, '150 ground to -');
    assert.match(warnings, /feature 1.*its floor "150" is taken as metres above the ground/);
  });

  it('hold, each by itself, if the other is not understood', () => {
    const roofed = withProperties({ floor: 'concrete', ceiling: '10 m AGL' });
    assert.equal(roofed.limits, '- to 10 ground');
    assert.match(
      roofed.warnings,
      /its floor "concrete" is not understood, so it applies from the ground/,
    );
    assert.equal(
      withProperties({ floor: '150 m AGL', ceiling: 'see AIP' }).limits,
      '150 ground to -',
    );
    const classE = {
      LOWER_VAL: 500,
      LOWER_UOM: 'FT',
      LOWER_CODE: 'SFC',
      UPPER_VAL: -9998,
      UPPER_UOM: null,
    };
    assert.deepEqual(withProperties(classE), { limits: '152 ground to -', warnings: '' });
  });

  it('are the official ones, where conversions stand beside them', () => {
    const official = {
      lower_limit_altitude: 2500,
      lower_limit_unit: 'F',
      lower_limit_reference: 'MSL',
    };
    const { limits, warnings } = withProperties({
      ...official,
      lower_limit_altitude_meter_agl: 700.4,
    });
    assert.deepEqual([limits, warnings], ['762 sea to -', '']);
  });

  for (const [properties, top] of [
    [{ CEILING: 100, UNIT: 'Feet', APT1_NAME: 'Field' }, false],
    [{ CEILING: 100, UNIT: 'Feet', keep: 'out' }, false],
    [{ ceiling: '30 m AGL' }, false],
    [{ floor: 'n/a', ceiling: '30 m AGL' }, false],
    [{ max_altitude: '30 m AGL', name: 'Restricted area' }, false],
    [{ min_height: 0, max_height: '30 m AGL', type: 'Altitude Zone' }, false],
    [{ max_flight_height: '30 m AGL', keep: 'out' }, false],
    [{ ceiling: '30 m AGL', keep: 'out' }, true],
    [{ max_altitude: '30 m AGL', name: 'No-fly crane' }, true],
    [{ floor: 'SFC', ceiling: '30 m AGL' }, true],
    [{ upper_limit: '30 m AGL' }, true],
  ] as const) {
    it(`${top ? 'have a top' : 'have no top, as it may limit flight,'} for ${JSON.stringify(properties)}`, () => {
      const [zone] = zonesIn(geoJson(feature('Polygon', [RING], properties))).zones;
      assert.equal(zone.ceiling?.metres, top ? 30 : undefined);
    });
  }

  const unclear: object[] = [
    { floor: 'concrete' },
    { floor: 'UNL' },
    { floor: '2500 ft' },
    { floor: '1.500 m AMSL' },
    { floor: '150-300' },
    { floor: 150, unit: 'furlongs' },
    { floor: 150, lowerVerticalReference: 'roof' },
    { floor: '150 m AGL', floor_unit: 'ft' },
    { floor: '150 m AGL', lower: '50 m AGL' },
    { floor: '150 m AGL', ceiling: '100 m AGL' },
    { floor: { value: 150, unit: 3 } },
    { floor: 1e6 },
    { ceiling: 0 },
    { ceiling: 'GND' },
    { ceiling: true },
  ];
  for (const properties of unclear) {
    it(`are dropped with a warning for ${JSON.stringify(properties)}`, () => {
      const { limits, warnings } = withProperties(properties);
      assert.equal(limits, '- to -');
      assert.match(warnings, /so it applies at every height/);
    });
  }

  const missionWith = (properties: object, warn?: (message: string) => void) => {
    const zone = geoJson(feature('Point', [8, 47], { name: 'Z', radius: 900, ...properties }));
    const folder = folderWith({ 'm.yaml': `${FLEET}geofence: z.json\n`, 'z.json': zone });
    return readMission(join(folder, 'm.yaml'), { warn });
  };

  it('let a home lie under a zone, and say that it is left out', () => {
    const warnings: string[] = [];
    missionWith({ keep: 'out', floor: '500 ft AGL' }, (one) => warnings.push(one));
    assert.match(
      warnings.join(),
      /geofence: zone "Z" \(.*z.json: feature 1\), from 152.4 m above the ground, does not apply/,
    );
    assert.throws(() => missionWith({ keep: 'out', ceiling: '5 m AGL' }), /home is inside/);
  });

  it('name the line of a vehicle that would leave a keep-in zone', () => {
    assert.throws(
      () => missionWith({ keep: 'in', ceiling: '25 m AGL' }),
      /m.yaml:\d+: vehicles\[0\]: keep-in zone "Z" .* lower its altitude to 25 m/,
    );
  });
});
