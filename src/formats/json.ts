import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { MOST_PARTS, tooDeep, tooMany } from './bounds';
import { lineAt, oddSignAt } from './text-file';

export type JsonMap = Partial<Record<string, unknown>>;

const SIGNS_BEFORE_FAULT = 10;
const RECORD_MARK = '\x1e';
const LONGEST_CELL = 4096;

/** Before parsing, because a few megabytes of brackets parse into gigabytes. */
function checkSize(file: string, text: string): void {
  let [depth, parts, quoted] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (sign === '"') quoted = !quoted;
    // No string spans lines, so one that is left open does not hide the rest.
    else if (sign === '\n') quoted = false;
    else if (quoted) at += sign === '\\' ? 1 : 0;
    else if (sign === ']' || sign === '}') depth--;
    else if (sign === '[' || sign === '{') {
      if (++depth > LIMITS.nesting) throw tooDeep(`${file}:${lineAt(text, at)}`);
      parts++;
    } else if (sign === ',') parts++;
    if (parts > MOST_PARTS) throw tooMany(file, MOST_PARTS, 'values');
  }
}

/** The message has a position or, for an unexpected sign, only the text round it. */
function offsetOfFault(text: string, message: string): number {
  const position = /^[^"]* at position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, sign, cut, excerpt] =
    /^Unexpected token '(.)', (\.{3})?"(.*)"(\.{3})? is not/s.exec(message) ?? [];
  if (!excerpt) return text.trimEnd().length;
  return cut ? text.indexOf(excerpt) + SIGNS_BEFORE_FAULT : text.indexOf(sign);
}

/** Of a short text that may be something else. Nothing if it is. */
export function jsonIn(text: string): unknown {
  try {
    return text.length <= LONGEST_CELL ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether one value follows another, each on its own line or after a record separator. */
export function isJsonSequence(text: string): boolean {
  return text.trimStart().startsWith(RECORD_MARK) || /^\s*\{[^\n]*\}[ \t]*\n\s*\{/.test(text);
}

/** Visits each value of such a sequence, or the `InputError` of one that is not JSON. */
export function forEachJsonValue(
  file: string,
  text: string,
  visit: (place: string, value: unknown) => void,
): void {
  checkSize(file, text);
  const separator = text.includes(RECORD_MARK) ? RECORD_MARK : '\n';
  let line = 1;
  for (const part of text.split(separator)) {
    if (part.trim()) visit(`${file}:${line}`, valueOrFault(file, part, line));
    line += separator === '\n' ? 1 : lineAt(part, part.length) - 1;
  }
}

export function parseJson(file: string, text: string): unknown {
  checkSize(file, text);
  const value = valueOrFault(file, text);
  if (value instanceof InputError) throw value;
  return value;
}

function valueOrFault(file: string, text: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const offset = offsetOfFault(text, message);
    const word = /^-?(NaN|Infinity)/.exec(text.slice(offset, offset + 9))?.[0];
    const cause = word
      ? `it has no ${word}; write null instead`
      : (oddSignAt(text, offset) ??
        message.split(/(?: in JSON)? at position/)[0].replace(/\s+/g, ' '));
    return new InputError(
      `${file}:${firstLine - 1 + lineAt(text, offset)}`,
      `not valid JSON: ${cause}`,
    );
  }
}

export function isMap(value: unknown): value is JsonMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asMap(place: string, what: string, value: unknown): JsonMap {
  if (isMap(value)) return value;
  throw new InputError(place, `${what} must be a map of keys and values`);
}

export function asList(place: string, what: string, value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(place, `${what} must be a list`);
}

/** A number or a truth as text; nothing for a map, a list or null. */
export function scalarText(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? value : undefined;
}
