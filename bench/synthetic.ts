import { writeHgt } from '../test/support/terrain';
import type { Results } from './results';

export interface Shape {
  targets: number;
  vehicles: number;
  seed: number;
  hills?: boolean;
  /** Spare packs, windows, required targets, sensors and `end_by`. */
  terms?: boolean;
}

const CENTRE = { latitude: 47, longitude: 8 };
const METRES_PER_DEGREE = 111_200;
const FIELD_METRES = 4000;
const CLUSTER_METRES = 400;
const CLUSTERS = 12;
/** The field lies where these four meet. */
const SQUARES = ['N46E007.hgt', 'N46E008.hgt', 'N47E007.hgt', 'N47E008.hgt'];
const END_BY_S = 3000;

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

/** Hills of 400 m, with smaller ones on them. */
function heightAt({ latitude, longitude }: typeof CENTRE): number {
  const [x, y] = [longitude * 75_000, latitude * 111_000];
  return 900 + 200 * Math.sin(x / 700) * Math.cos(y / 900) + 25 * Math.sin(x / 130 + y / 170);
}

/** Of the targets, a third have deadlines, a seventh open late, a fifth need a sensor and 1% are required. */
function termsOf(index: number): string {
  const time = 600 + ((index * 37) % 1800);
  const [notBefore, deadline] = [index % 7 === 0 && time - 400, index % 3 === 1 && time];
  const terms = [notBefore, deadline, index % 5 === 0 && 'thermal', index % 100 === 2];
  return terms.map((term) => `,${term || ''}`).join('');
}

/**
 * Writes a mission in a square field, and returns its path. Half the targets are scattered and half
 * are in clusters. The vehicles differ in home, pack, power, speed and charge.
 */
export function writeSyntheticMission(
  results: Results,
  { targets, vehicles, seed, hills, terms }: Shape,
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
    return `t${index},${latitude},${longitude},${Math.round(5.5 + 10 * draw())}${terms ? termsOf(index) : ''}\n`;
  });
  const fleet = Array.from({ length: vehicles }, (_, index) => ({
    name: `v${index}`,
    home: place(within(FIELD_METRES / 2)),
    altitude: 30 + 4 * index,
    capacity_wh: 150 + 100 * draw(),
    cruise_power: 400 + 200 * draw(),
    cruise_speed: 10 + 4 * draw(),
    battery: 0.85 + 0.3 * draw(),
    ...(terms && { packs: 2, capabilities: index % 2 ? [] : ['thermal'] }),
  }));
  const name = `${targets}-targets-${vehicles}-vehicles-${seed}${hills ? '-hills' : ''}`;
  const header = `id,latitude,longitude,reward${terms ? ',not_before,deadline,needs,required' : ''}`;
  results.text(`missions/${name}.csv`, `${header}\n${rows.join('')}`);
  const square = (file: string): string => writeHgt(results.text(`terrain/${file}`, ''), heightAt);
  return results.json(`missions/${name}.json`, {
    vehicles: fleet,
    targets: `${name}.csv`,
    wind: { speed: 3, from: 270 },
    ...(hills && { terrain: SQUARES.map(square) }),
    ...(terms && { end_by: END_BY_S }),
  });
}
