import { isUtf8 } from 'node:buffer';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { MOST_PARTS, tooLarge, tooMany } from './bounds';
import { readSource, type Source, type Warn } from './source';

export interface TextOptions {
  /** For a file that has no byte-order mark. */
  encoding?: string;
  /** Keeps `encoding` for a file that is not valid UTF-8. */
  prefersUtf8?: boolean;
  /** What to do if the code page that we assumed is the wrong one. */
  encodingCure?: string;
  warn?: Warn;
}

export const ENCODING_HINT = 'must be an encoding, such as utf-8, windows-1250 or shift_jis';
export const ODD_SIGN = /[\u00a0\u2000-\u200b\u202f\u3000‘’“”]/;
export const ASSUMED_ENCODING = 'windows-1252';

export function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Says so if the sign there only looks like a plain one, as in text pasted from a page. */
export function oddSignAt(text: string, offset: number): string | undefined {
  const sign = text.charAt(offset);
  if (!ODD_SIGN.test(sign)) return undefined;
  const code = `U+${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const what = /[‘’“”]/.test(sign)
    ? 'a curly quote'
    : /[\u00a0\u202f]/.test(sign)
      ? 'a no-break space'
      : 'an unusual space';
  const column = offset - text.lastIndexOf('\n', offset);
  return `column ${column} has ${what} (${code}); type a plain one instead`;
}

/** Without a mark, UTF-16 shows by the zero half of its first character. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** The code page in an XML declaration. Editors leave a claim of Unicode there when it is untrue. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  return name && isEncoding(name) ? name : undefined;
}

function decoded({ name, bytes }: Source, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // Unless it streams, Node 20 takes windows-1252 for Latin-1, and loses € and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(name, `this is not a text file in ${encoding}`);
  }
}

/** With LF for each CR LF. In the text, a million such changes would take several times its memory. */
function withoutReturns(bytes: Uint8Array): Uint8Array {
  const [cr, lf] = [13, 10];
  if (!bytes.includes(cr)) return bytes;
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== cr) plain[length++] = bytes[at];
    else if (bytes[at + 1] !== lf) plain[length++] = lf;
  }
  return plain.subarray(0, length);
}

/** The one place that turns a user's bytes into text. Lines end in `\n`, whatever they ended in. */
export function textOf(source: Source, options: TextOptions = {}): string {
  const { name, bytes } = source;
  if (bytes.length > LIMITS.fileBytes) throw tooLarge(name, LIMITS.fileBytes);
  const known =
    markedEncoding(bytes) ??
    (options.prefersUtf8 && isUtf8(bytes) ? 'utf-8' : options.encoding) ??
    (isUtf8(bytes) ? 'utf-8' : declaredEncoding(bytes));
  const raw = decoded(
    known === 'utf-8' ? { name, bytes: withoutReturns(bytes) } : source,
    known ?? ASSUMED_ENCODING,
  );
  if (raw.includes('\0')) throw new InputError(name, 'this is not a text file');
  let lines = 0;
  for (const ends = /\r\n?|\n/g; ends.test(raw);) {
    if (++lines > MOST_PARTS) throw tooMany(name, MOST_PARTS, 'lines');
  }
  const text = raw.replace(/\r\n?/g, '\n');
  if (!known) {
    const at = text.search(/[^\t-~]/);
    const sample = text.slice(at, at + 12).split('\n')[0];
    const cure = options.encodingCure ?? 'save it as UTF-8';
    const cause = `not UTF-8, so it is read as ${ASSUMED_ENCODING}; if "${sample}" is wrong, ${cure}`;
    options.warn?.(`${name}:${lineAt(text, at)}: ${cause}`);
  }
  return text;
}

export function readTextFile(file: string, options?: TextOptions): string {
  return textOf(readSource(file), options);
}
