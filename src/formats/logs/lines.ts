import { InputError } from '../../input-error';
import { tooMany } from '../bounds';
import { textOf } from '../text-file';
import type { LogInput } from './input';
import { LOG_LIMITS } from './limits';

const [LF, CR] = [0x0a, 0x0d];
/** Small enough for its text to be collected as soon as it has been read. */
const USUAL_BYTES = 2 ** 16;

export function longRow(place: string): InputError {
  return new InputError(place, 'the row is longer than 1 MB, the limit');
}

/** The whole lines within the next `most` bytes, which stay unread. */
function wholeLines(input: LogInput, most: number): Buffer {
  if (!input.has(most + 1)) return input.peek(most);
  const bytes = input.peek(most);
  const last = bytes.includes(LF) ? bytes.lastIndexOf(LF) : bytes.lastIndexOf(CR);
  const isUtf16 = bytes.subarray(0, 4).includes(0);
  return bytes.subarray(0, (isUtf16 ? last | 1 : last) + 1);
}

/** The start of a text file, which stays unread. */
export function firstLines(input: LogInput): string {
  const bytes = wholeLines(input, LOG_LIMITS.rowBytes);
  return textOf({ name: input.file, bytes: bytes.length > 0 ? bytes : input.peek(USUAL_BYTES) });
}

export function forEachLine(input: LogInput, visit: (text: string, line: number) => void): void {
  let line = 0;
  while (input.has(1)) {
    let bytes = wholeLines(input, USUAL_BYTES);
    if (bytes.length === 0) bytes = wholeLines(input, LOG_LIMITS.rowBytes);
    if (bytes.length === 0) throw longRow(`${input.file}:${line + 1}`);
    input.at += bytes.length;
    const texts = textOf({ name: input.file, bytes }).split('\n');
    if (texts.at(-1) === '') texts.pop();
    for (const text of texts) visit(text, ++line);
    if (line > LOG_LIMITS.lines) throw tooMany(input.file, LOG_LIMITS.lines, 'lines');
  }
}
