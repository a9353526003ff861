import { InputError } from '../../input-error';
import { decimal, quote } from '../cells';

/** Sums of larger numbers lose their units digit. */
const LARGEST = 1e15;

export const MOST_NODES = 1_000_000;

/** A line of a benchmark file, which reads its own values and so can say where one is wrong. */
export class Line {
  constructor(
    private readonly file: string,
    private readonly lineNumber: number,
    readonly text: string,
  ) {}

  error(cause: string): InputError {
    return new InputError(`${this.file}:${this.lineNumber}`, cause);
  }

  words(): string[] {
    return this.text.split(/[\s;]+/).filter((word) => word !== '');
  }

  /** Its words, which must be one for each of `names`. */
  fields(...names: string[]): string[] {
    const words = this.words();
    if (words.length === names.length) return words;
    throw this.error(`expected ${names.length} values (${names.join(', ')}): ${quote(this.text)}`);
  }

  number(name: string, word: string): number {
    const value = decimal(word);
    if (Number.isNaN(value)) throw this.error(`${name} is not a number: ${quote(word)}`);
    if (Math.abs(value) > LARGEST) throw this.error(`${name} is beyond 1e15: ${quote(word)}`);
    return value;
  }

  amount(name: string, word: string): number {
    const value = this.number(name, word);
    if (value < 0) throw this.error(`${name} is negative: ${quote(word)}`);
    return value;
  }

  count(name: string, word: string, least: number, most: number): number {
    const value = this.number(name, word);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.error(`${name} must be a whole number from ${least} to ${most}: ${quote(word)}`);
  }
}

/** The lines that hold something. */
export function linesOf(file: string, text: string): Line[] {
  return text
    .split('\n')
    .flatMap((line, index) => (/[^\s;]/.test(line) ? new Line(file, index + 1, line.trim()) : []));
}
