import type { Position } from '../../src/geo/geodesic';
import type { Terrain } from '../../src/geo/terrain/terrain';
import type { Random } from '../../src/sim/random';
import { sampledTerrain } from '../../src/sim/sampled-terrain';
import { onLogScale, times } from './draws';

/** Ridges of several sizes that cross, from rolling country to slopes of about one in two. */
export function hillsAbout(random: Random, pad: Position): Terrain {
  const steepness = random.between(0.03, 0.2);
  const ridges = times(5, () => {
    const [apartM, heading] = [onLogScale(random, 300, 5000), random.between(0, Math.PI)];
    const perMetre = (2 * Math.PI) / apartM;
    return {
      east: perMetre * Math.sin(heading),
      north: perMetre * Math.cos(heading),
      height: steepness / perMetre,
      phase: random.between(0, 2 * Math.PI),
    };
  });
  const heightAt = (east: number, north: number): number =>
    ridges.reduce(
      (sum, one) => sum + one.height * Math.sin(one.east * east + one.north * north + one.phase),
      900,
    );
  return sampledTerrain(pad, heightAt, 50);
}
