import type { Feature } from './features';

/** One feature a line, so that it reads well and stays small. */
export function geojson(features: Feature[]): string {
  const lines = features.map((feature) => JSON.stringify({ type: 'Feature', ...feature }));
  return `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
}
