import { createRequire } from 'node:module';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { MOST_PARTS, tooDeep, tooMany } from './bounds';
import { lineAt } from './text-file';

export interface Element {
  /** Without its namespace prefix. */
  name: string;
  line: number;
  attributes: Partial<Record<string, string>>;
  children: Element[];
  text: string;
}

/** Says whether it has dealt with a finished element, which is then dropped to save memory. */
export type ElementVisitor = (element: Element, ancestors: Element[]) => boolean;

/** Each takes some hundred bytes until it is dropped. */
const MOST_HELD = 1_000_000;

export function childrenOf(parent: Element | undefined, name: string): Element[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function childText(parent: Element, name: string): string | undefined {
  return parent.children.find((child) => child.name === name)?.text.trim();
}

/** Visits each element as it closes. Entities are never expanded, and nothing is fetched. */
export function walkXml(file: string, text: string, visit: ElementVisitor): void {
  const { SaxesParser } = createRequire(__filename)('saxes') as typeof import('saxes');
  const parser = new SaxesParser();
  // XML allows nothing before its declaration, but a pasted file often begins with a blank line.
  const start = Math.max(0, text.search(/\S/));
  const linesAbove = lineAt(text, start) - 1;
  const here = (): string => `${file}:${linesAbove + parser.line}`;
  const open: Element[] = [];
  const heldBefore: number[] = [];
  let [parts, held] = [0, 0];
  const count = (): void => {
    if (++parts > MOST_PARTS) throw tooMany(here(), MOST_PARTS, 'elements and attributes');
    if (++held > MOST_HELD) throw tooMany(here(), MOST_HELD, 'elements and attributes in one part');
  };
  const addText = (more: string): void => {
    const element = open.at(-1);
    if (element?.children.length === 0) element.text += more;
  };
  parser.on('error', ({ message }) => {
    throw new InputError(here(), `not valid XML: ${message.replace(/^\d+:\d+: /, '')}`);
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) throw new InputError(here(), 'XML entities are not allowed');
  });
  parser.on('attribute', count);
  parser.on('opentagstart', () => {
    if (open.length >= LIMITS.nesting) throw tooDeep(here());
    heldBefore.push(held);
    count();
  });
  parser.on('opentag', ({ name, attributes }) => {
    const line = linesAbove + parser.line;
    open.push({
      name: name.slice(name.indexOf(':') + 1),
      line,
      attributes,
      children: [],
      text: '',
    });
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const [element, before = 0] = [open.pop() as Element, heldBefore.pop()];
    if (visit(element, open)) held = before;
    else open.at(-1)?.children.push(element);
  });
  parser.write(text.slice(start)).close();
}
