// A shapefile cuts the names of properties to ten characters, and files made from one keep them so.
import type { Feature } from '../features/feature';

const WHOLE_NAMES = [
  ...['lower', 'upper'].flatMap((side) =>
    ['limit', 'value', 'reference', 'verticalreference', 'altitude', 'height'].map(
      (rest) => side + rest,
    ),
  ),
  ...['min', 'max', 'minimum', 'maximum', 'base', 'top'].flatMap((side) => [
    `${side}altitude`,
    `${side}height`,
  ]),
  ...['altitudereference', 'uomdimensions', 'restriction', 'applicability'],
  ...['radiusunit', 'radiusmeters', 'radiusfeet', 'radiusmiles'],
];
/** Ten characters, less the punctuation that folding drops. */
const CUT_LENGTHS = [9, 10];

export function withWholeNames(feature: Feature): Feature {
  const properties = new Map<string, string>();
  for (const [name, text] of feature.properties) {
    const whole =
      CUT_LENGTHS.includes(name.length) && WHOLE_NAMES.find((one) => one.startsWith(name));
    properties.set(whole && !feature.properties.has(whole) ? whole : name, text);
  }
  return { ...feature, properties };
}
