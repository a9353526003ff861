import { closest, distance } from 'fastest-levenshtein';
import { dirname, isAbsolute, join } from 'node:path';
import { Composer, type Document, isMap, isNode, isScalar, isSeq, LineCounter } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { readSource, type Warn } from './source';
import { ODD_SIGN, oddSignAt, textOf } from './text-file';
import { boundedTokens, checkExpanded, MOST_YAML_BYTES } from './yaml-bounds';

export type KeyPath = readonly PropertyKey[];

/** The message for an unknown key, with the right one if it looks like a slip. */
export function unknownKey(key: string, known: string[]): string {
  const folded = key.slice(0, LIMITS.idLength).toLowerCase();
  const guess = known.find((name) => name.startsWith(folded)) ?? closest(folded, known);
  const slip = guess.startsWith(folded) || distance(folded, guess) <= Math.max(2, key.length / 3);
  const hint = slip ? `did you mean "${guess}"?` : `the keys here are ${known.join(', ')}`;
  return `unknown key "${key}"; ${hint}`;
}

function shown(value: unknown): string {
  if (value === null) return 'empty';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'number') return String(value);
  return typeof value === 'object' ? 'a map' : JSON.stringify(value);
}

const EXPECTED: Record<string, string> = {
  object: 'a map of keys and values',
  array: 'a list',
  string: 'text',
  int: 'a whole number',
  boolean: 'true or false',
};

function causeOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'custom' || issue.code === 'unrecognized_keys') return issue.message;
  if (issue.input === undefined) return 'it is missing';
  const but = `but is ${shown(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${EXPECTED[issue.expected] ?? `a ${issue.expected}`}, ${but}`;
    case 'too_small':
      if (issue.origin !== 'number') return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, ${but}`;
    case 'too_big':
      if (issue.origin === 'array')
        return `more than ${issue.maximum.toLocaleString('en')} items, the limit`;
      if (issue.origin === 'string') return `more than ${issue.maximum} characters, the limit`;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, ${but}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}, ${but}`;
    default:
      return `${issue.message}, ${but}`;
  }
}

/** Of a union's faults, those of the alternative that the value was meant to be. */
function flattened(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const meant = issue.errors.find(([first]) => first.code !== 'invalid_type' || first.path.length);
  const inner = (meant ?? issue.errors[0]).flatMap(flattened);
  return inner.map((one) => ({ ...one, path: [...issue.path, ...one.path] }));
}

/** A YAML or JSON file whose faults are reported by line. */
export class YamlFile {
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly text: string;

  constructor(
    readonly file: string,
    warn?: Warn,
  ) {
    const text = (this.text = textOf(readSource(file, MOST_YAML_BYTES), { warn }));
    const composer = new Composer({ merge: true, logLevel: 'error' });
    const [document, second] = composer.compose(
      boundedTokens(file, text, this.lines),
      true,
      text.length,
    );
    if (second) throw new InputError(this.placeAt(second.range[0]), 'a second document begins');
    this.document = document;
    const [error] = this.document.errors;
    if (error)
      throw new InputError(
        this.placeAt(error.pos[0]),
        this.withOddSign(error.message, error.pos[0]),
      );
    const { contents } = document;
    if (!contents || (isScalar(contents) && !contents.source))
      throw new InputError(file, 'the file is empty');
  }

  read<Shape>(schema: z.ZodType<Shape>): Shape {
    const value = this.value();
    checkExpanded(this.file, value);
    const result = schema.safeParse(value, { reportInput: true });
    if (result.success) return result.data;
    const issues = result.error.issues.flatMap(flattened);
    // A misspelt key is also a missing one, and the first is the cause.
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    const key = issue.code === 'unrecognized_keys' ? [issue.keys[0]] : [];
    const path = [...issue.path, ...key];
    throw this.error(path, this.withOddSign(causeOf(issue), this.offsetOf(path)));
  }

  error(path: KeyPath, cause: string): InputError {
    return new InputError(this.placeOf(path), cause);
  }

  /** As in `mission.yaml:7: vehicles[1].home`. */
  placeOf(path: KeyPath): string {
    const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
    const place = this.placeAt(this.offsetOf(path));
    return path.length > 0 ? `${place}: ${steps.join('').slice(1)}` : place;
  }

  /** The path of a file that this one names. */
  beside(name: string): string {
    return isAbsolute(name) ? name : join(dirname(this.file), name);
  }

  /** A number as it was typed, so that an id of 007 or 1.10 stays that. */
  spelling(path: KeyPath): string | undefined {
    const node = this.document.getIn(path, true);
    return isScalar(node) ? node.source : undefined;
  }

  private value(): unknown {
    try {
      return this.document.toJS({ maxAliasCount: LIMITS.yamlAliases + 1 });
    } catch (error) {
      throw new InputError(this.file, (error as Error).message);
    }
  }

  /** A sign on that line which only looks like a space or a quote is the likely cause. */
  private withOddSign(cause: string, offset: number): string {
    const start = this.text.lastIndexOf('\n', offset - 1) + 1;
    const column = this.text.slice(start).split(/\n| #/, 1)[0].search(ODD_SIGN);
    return column < 0 ? cause : `${cause}; ${oddSignAt(this.text, start + column)}`;
  }

  private placeAt(offset: number): string {
    return `${this.file}:${this.lines.linePos(offset).line}`;
  }

  /** Where the deepest part of the path that exists begins. */
  private offsetOf(path: KeyPath): number {
    for (let depth = path.length; depth > 0; depth--) {
      const parent = this.document.getIn(path.slice(0, depth - 1), true);
      const step = path[depth - 1];
      const node = isMap(parent)
        ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === step)?.key
        : isSeq(parent) && parent.items[Number(step)];
      if (isNode(node) && node.range) return node.range[0];
    }
    return 0;
  }
}
