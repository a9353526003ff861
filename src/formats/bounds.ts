// The refusals for `LIMITS`, and the further bounds that keep parsers quick and lean.

import { InputError } from '../input-error';
import { LIMITS } from '../limits';

/** Lines of text, values of JSON, words and signs of YAML, or elements and attributes of XML. */
export const MOST_PARTS = 5_000_000;

/** A fault that casts doubt on more than its own row or feature, so that skipping that is no cure. */
export class FileFault extends InputError {}

export function tooMany(place: string, most: number, things: string): InputError {
  return new FileFault(place, `more than ${most.toLocaleString('en')} ${things}, the limit`);
}

export function tooLarge(place: string, mostBytes: number, when = ''): InputError {
  return new FileFault(place, `larger than ${mostBytes / 2 ** 20} MB${when}, the limit`);
}

export function tooDeep(place: string): InputError {
  return tooMany(place, LIMITS.nesting, 'levels of nesting');
}
