// YAML parses slowly and recursively, and its aliases multiply, so it is bounded as it is read.

import { type CST, Lexer, type LineCounter, Parser } from 'yaml';
import { LIMITS } from '../limits';
import { MOST_PARTS, tooDeep, tooMany } from './bounds';

export const MOST_YAML_BYTES = 16 * 2 ** 20;
/** Each key of a map is compared with all those before it. */
const MOST_KEYS = 1000;
const MOST_VALUES = 1_000_000;

function checkInnermost(place: () => string, token: CST.Token | undefined): void {
  if (!token || !('items' in token)) return;
  const isList =
    token.type === 'block-seq' || (token.type === 'flow-collection' && token.start.source === '[');
  const most = isList ? LIMITS.targets : MOST_KEYS;
  // The parser opens an empty item before it knows whether there is one.
  if (token.items.length > most + 1)
    throw tooMany(place(), most, isList ? 'items in a list' : 'keys in a map');
}

export function* boundedTokens(
  file: string,
  text: string,
  lines: LineCounter,
): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  const place = (): string => `${file}:${lines.linePos(parser.offset).line}`;
  let [tokens, aliases] = [0, 0];
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (++tokens > MOST_PARTS) throw tooMany(place(), MOST_PARTS, 'words and signs');
    if (lexeme[0] === '*' && ++aliases > LIMITS.yamlAliases)
      throw tooMany(place(), LIMITS.yamlAliases, 'aliases');
    // The stack also holds the document, and the scalar that is being read.
    if (parser.stack.length > LIMITS.nesting + 2) throw tooDeep(place());
    checkInnermost(place, parser.stack.at(-1));
  }
  yield* parser.end();
}

/** Bounds a value as it is with every alias written out, which may be without end. */
export function checkExpanded(file: string, root: unknown): void {
  let values = 0;
  const walk = (value: unknown, depth: number): void => {
    if (++values > MOST_VALUES) throw tooMany(file, MOST_VALUES, 'values');
    if (typeof value !== 'object' || value === null) return;
    if (depth > LIMITS.nesting) throw tooDeep(file);
    for (const inner of Object.values(value)) walk(inner, depth + 1);
  };
  walk(root, 1);
}
