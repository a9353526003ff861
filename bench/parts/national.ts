import { displaced, towards } from '../../src/geo/geodesic';
import { Random } from '../../src/sim/random';
import { markdownTable, seconds } from '../figures';
import type { Part } from '../part';
import { runPlan } from '../plan-process';

const HOME = { latitude: 46.8, longitude: 8.2 };
const TARGETS = 200;
/** About as large as Switzerland. */
const COUNTRY_M = 115_000;
const COUNTRY = { zones: 2000, withinM: COUNTRY_M, largestM: 1200 };
/** All of its zones are in range. */
const TOWN = { zones: 600, withinM: 5000, largestM: 150 };
const FILES = [
  { ...TOWN, zones: 1, corners: 0, capacityWh: 100 },
  { ...TOWN, corners: 0, capacityWh: 100 },
  { ...TOWN, corners: 64, capacityWh: 100 },
  { ...COUNTRY, corners: 0, capacityWh: 100 },
  { ...COUNTRY, corners: 400, capacityWh: 100 },
  { ...COUNTRY, corners: 400, capacityWh: 300 },
];

/** In ED-269. Zones without corners are circles. */
function syntheticZones({ zones, withinM, largestM, corners }: (typeof FILES)[number]): object {
  const random = new Random(1);
  const features = Array.from({ length: zones }, (_, index) => {
    const away = (5 * largestM) / 3 + withinM * Math.sqrt(random.between(0, 1));
    const centre = displaced(HOME, towards(random.between(0, 360), away));
    const radius = random.between(largestM / 6, largestM);
    const ring = Array.from({ length: corners }, (_, corner) => {
      const reach = radius * (1 + 0.2 * Math.sin((10 * Math.PI * corner) / corners));
      const { latitude, longitude } = displaced(centre, towards((360 * corner) / corners, reach));
      return [longitude, latitude].map((degrees) => Number(degrees.toFixed(7)));
    });
    const horizontalProjection = corners
      ? { type: 'Polygon', coordinates: [ring] }
      : { type: 'Circle', center: [centre.longitude, centre.latitude], radius };
    const limits = { uomDimensions: 'M', upperLimit: 120, upperVerticalReference: 'AGL' };
    return {
      identifier: `Z${index}`,
      restriction: 'PROHIBITED',
      geometry: [{ ...limits, horizontalProjection }],
    };
  });
  return { features };
}

export const national: Part = {
  title: "A country's zones",
  async run({ results }) {
    const random = new Random(2);
    const targets = Array.from({ length: TARGETS }, () =>
      displaced(HOME, towards(random.between(0, 360), random.between(0, 4000))),
    );
    const rows = [];
    for (const file of FILES) {
      const { corners, capacityWh } = file;
      const zones = JSON.stringify(syntheticZones(file));
      const vehicle = {
        name: 'a',
        home: HOME,
        capacity_wh: capacityWh,
        cruise_power: 400,
        cruise_speed: 10,
      };
      const mission = {
        vehicles: [vehicle],
        targets,
        geofence: results.text('national/zones.json', zones),
      };
      const run = await runPlan(
        results.json('national/mission.json', mission),
        '--time-limit',
        '0.2',
      );
      rows.push([
        `${file.zones} ${corners ? `of ${corners} corners` : 'round'}, within ${file.withinM / 1000} km`,
        `${(zones.length / 1e6).toFixed(1)} MB`,
        `${(3.6 * capacityWh * vehicle.cruise_speed) / vehicle.cruise_power} km`,
        seconds(run.seconds),
        `${Math.round(run.peakMegabytes)} MB`,
      ]);
    }
    const method = `All of \`sortie plan\`, with synthetic zones in ED-269, ${TARGETS} targets and a limit of 0.2 s.`;
    return {
      markdown: [method, markdownTable(['Zones', 'File', 'Range', 'Time', 'Peak memory'], rows)],
    };
  },
};
