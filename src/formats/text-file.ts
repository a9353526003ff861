import { readFileSync } from 'node:fs';
import { InputError } from '../input-error';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'no permission to read it',
};

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(file, CAUSES[code] ?? message);
  }
}

/** Without a mark, UTF-16 shows by the zero half of its first character. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Buffer): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The one place that turns a user's file into text. Lines end in `\n`, whatever they ended in. */
export function readTextFile(file: string): string {
  const text = decode(readBytes(file));
  if (text.includes('\0')) throw new InputError(file, 'this is not a text file');
  return text.replace(/\r\n?/g, '\n');
}
