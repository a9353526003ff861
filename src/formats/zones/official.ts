// What ED-269 and ED-318 say of a zone beside its shape and its heights.
import { folded } from '../cells';
import type { Feature } from '../features/feature';

export type Restriction = 'prohibited' | 'limited' | 'none';

const RESTRICTIONS: Partial<Record<string, Restriction>> = {
  prohibited: 'prohibited',
  reqauthorisation: 'limited',
  reqauthorization: 'limited',
  conditional: 'limited',
  uspace: 'limited',
  norestriction: 'none',
};
const NAMES = ['restriction', 'type'];

/** Nothing for a zone of any other kind. */
export function restrictionOf({ properties }: Feature): Restriction | undefined {
  const words = NAMES.map((name) => folded(properties.get(name) ?? ''));
  return words
    .filter((word) => Object.hasOwn(RESTRICTIONS, word))
    .map((word) => RESTRICTIONS[word])[0];
}

export function hasActiveTimes({ properties }: Feature): boolean {
  const periods = properties.get('limitedapplicability') ?? properties.get('applicability') ?? '';
  return (
    /"(start|end)(Date)?Time":"\d|"(start|end)Event":"\w/.test(periods) &&
    !periods.includes('"permanent":"YES"')
  );
}
