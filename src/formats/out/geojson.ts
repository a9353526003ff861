import type { Geometry } from './features';

/** One feature a line, so that it reads well and stays small. */
export function geojson(features: { geometry: Geometry; properties: object }[]): string {
  const lines = features.map((feature) => JSON.stringify({ type: 'Feature', ...feature }));
  return `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
}
