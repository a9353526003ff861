import { join, resolve } from 'node:path';
import { heightsAlong, srtmSquare } from '../checker/heights';
import { markdownTable } from '../figures';
import type { Bench, Part } from '../part';
import { type PlanRun, runPlan } from '../plan-process';
import { eachWithProgress } from '../progress';

const FILES = {
  hgt: 'N44W072.hgt',
  geoTiff: 'presidential-range-derived.tif',
  summits: 'white-mountains-summits.csv',
};
/** Valleys about the Presidential Range, and the top of it. */
const HOMES = [
  { name: 'Pinkham Notch', latitude: 44.2573, longitude: -71.2531 },
  { name: 'Marshfield', latitude: 44.2695, longitude: -71.3507 },
  { name: 'Great Gulf', latitude: 44.3, longitude: -71.28 },
  { name: 'Mount Washington', latitude: 44.2706, longitude: -71.3033 },
];
const BOUNDS = [
  { terrain_clearance: 20, max_height: 120 },
  { terrain_clearance: 35, max_height: 80 },
];

type Case = (typeof HOMES)[number] & { bounds: (typeof BOUNDS)[number] };

function planOver(bench: Bench, folder: string, file: string, one: Case): Promise<PlanRun> {
  const { latitude, longitude, bounds } = one;
  const mission = bench.results.json('missions/summits.json', {
    vehicle_defaults: { capacity_wh: 260, cruise_power: 450, cruise_speed: 12 },
    vehicles: [45, 55, 65].map((altitude, index) => ({
      name: `v${index}`,
      altitude,
      home: { latitude, longitude: longitude + 0.0005 * index },
    })),
    targets: join(folder, FILES.summits),
    terrain: join(folder, file),
    planner: { ...bounds, iterations: 5000, threads: 1 },
  });
  return runPlan(mission);
}

export const summits: Part = {
  title: 'Among summits',
  async run(bench) {
    if (!bench.terrain) return undefined;
    const folder = resolve(bench.terrain);
    const ground = srtmSquare(join(folder, FILES.hgt));
    const cases = HOMES.flatMap((home) => BOUNDS.map((bounds) => ({ ...home, bounds })));
    const rows = await eachWithProgress('summits', bench.sample(cases), async (one) => {
      const { terrain_clearance: floor, max_height: ceiling } = one.bounds;
      const { routes } = await planOver(bench, folder, FILES.hgt, one);
      const other = await planOver(bench, folder, FILES.geoTiff, one);
      const heights = routes.map(({ waypoints }) => heightsAlong(waypoints, ground));
      const lowest = Math.min(...heights.map((each) => each.lowest));
      const highest = Math.max(...heights.map((each) => each.highest));
      if (!(lowest >= floor && highest <= ceiling))
        throw new Error(`from ${one.name}, a route is ${lowest} to ${highest} m above the ground`);
      return [
        one.name,
        `${floor} to ${ceiling} m`,
        routes.flatMap(({ targets }) => targets).length,
        routes.flatMap(({ waypoints }) => waypoints).filter(({ kind }) => kind === 'via').length,
        heights.reduce((sum, { samples }) => sum + samples, 0),
        `${lowest.toFixed(1)} to ${highest.toFixed(1)} m`,
        JSON.stringify(routes) === JSON.stringify(other.routes) ? 'same' : 'differs',
      ];
    });
    const header = [
      'Home',
      'Bounds',
      'Summits',
      'Extra waypoints',
      'Samples',
      'Heights',
      'GeoTIFF',
    ];
    return { markdown: [markdownTable(header, rows)] };
  },
};
