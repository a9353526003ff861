import type { Position } from '../geo/geodesic';

const METRES_PER_DEGREE = 111_200;
/** Beyond what a multirotor flies out and back. */
const NEAR_M = 50_000;
const REMOTE_M = 500_000;

/** Rough, because it runs for every place and home. */
function within(metres: number, home: Position, latitude: number, longitude: number): boolean {
  const degrees = metres / METRES_PER_DEGREE;
  if (Math.abs(latitude - home.latitude) > degrees) return false;
  const east = 180 - Math.abs(Math.abs(longitude - home.longitude) - 180);
  return east * Math.cos((home.latitude * Math.PI) / 180) <= degrees;
}

/** Why places that are valid numbers are probably not the ones meant. `things` is a plural. */
export function misplacement(
  places: Position[],
  homes: Position[],
  things: string,
): string | undefined {
  if (places.length === 0 || homes.length === 0) return undefined;
  const atHome = (metres: number, latitude: number, longitude: number): boolean =>
    homes.some((home) => within(metres, home, latitude, longitude));
  const swapped = places.filter(
    ({ latitude, longitude }) =>
      !atHome(NEAR_M, latitude, longitude) && atHome(NEAR_M, longitude, latitude),
  );
  if (swapped.length > 0) {
    const [{ latitude, longitude }] = swapped;
    return (
      `latitude and longitude look swapped: ${swapped.length} of ${places.length} ${things} are far ` +
      `from every home, and near once swapped, such as latitude ${latitude}, longitude ${longitude}`
    );
  }
  if (places.some(({ latitude, longitude }) => atHome(REMOTE_M, latitude, longitude)))
    return undefined;
  return `all ${things} are over ${REMOTE_M / 1000} km from every home; check their signs, and that they are degrees`;
}
