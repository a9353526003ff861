import type { Results } from './results';

export interface Shape {
  targets: number;
  vehicles: number;
  seed: number;
}

const CENTRE = { latitude: 47, longitude: 8 };
const METRES_PER_DEGREE = 111_200;
const FIELD_METRES = 4000;
const CLUSTER_METRES = 400;
const CLUSTERS = 12;

/** Park and Miller's generator, centred on 0: from -0.5 to 0.5. */
function generator(seed: number): () => number {
  let state = 1 + (((seed + 1) * 2654435761) % 2147483646);
  return () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
}

function place([east, north]: number[]): typeof CENTRE {
  const parallel = METRES_PER_DEGREE * Math.cos((CENTRE.latitude * Math.PI) / 180);
  return {
    latitude: Number((CENTRE.latitude + north / METRES_PER_DEGREE).toFixed(7)),
    longitude: Number((CENTRE.longitude + east / parallel).toFixed(7)),
  };
}

/**
 * Writes a mission in a square field, and returns its path. Half the targets are scattered and half
 * are in clusters. The vehicles differ in home, pack, power, speed and charge.
 */
export function writeSyntheticMission(
  results: Results,
  { targets, vehicles, seed }: Shape,
): string {
  const draw = generator(seed);
  const within = (metres: number, centre = [0, 0]): number[] =>
    centre.map((at) => at + metres * draw());
  const clusters = Array.from({ length: CLUSTERS }, () => within(FIELD_METRES - CLUSTER_METRES));
  const rows = Array.from({ length: targets }, (_, index) => {
    const { latitude, longitude } = place(
      index < targets / 2
        ? within(FIELD_METRES)
        : within(CLUSTER_METRES, clusters[index % CLUSTERS]),
    );
    return `t${index},${latitude},${longitude},${Math.round(5.5 + 10 * draw())}\n`;
  });
  const fleet = Array.from({ length: vehicles }, (_, index) => ({
    name: `v${index}`,
    home: place(within(FIELD_METRES / 2)),
    altitude: 30 + 4 * index,
    capacity_wh: 150 + 100 * draw(),
    cruise_power: 400 + 200 * draw(),
    cruise_speed: 10 + 4 * draw(),
    battery: 0.85 + 0.3 * draw(),
  }));
  const name = `${targets}-targets-${vehicles}-vehicles-${seed}`;
  results.text(`missions/${name}.csv`, `id,latitude,longitude,reward\n${rows.join('')}`);
  const wind = { speed: 3, from: 270 };
  return results.json(`missions/${name}.json`, { vehicles: fleet, targets: `${name}.csv`, wind });
}
