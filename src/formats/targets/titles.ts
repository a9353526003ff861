import { LIMITS } from '../../limits';

const UUID = /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i;

/**
 * What to show in place of a UUID, which means nothing to an operator. `names` are a target's values
 * under the headings of an id, and the first is its id. That stays, as topics and stored missions use it.
 */
export function titleAmong([id = '', ...names]: (string | undefined)[]): string | undefined {
  if (!UUID.test(id.trim())) return undefined;
  return names
    .map((name = '') => name.replace(/[\p{Cc}\s]+/gu, ' ').trim())
    .find((name) => name && !UUID.test(name))
    ?.slice(0, LIMITS.idLength);
}
