import { quote } from '../cells';
import type { Line } from './line';

/** `KEY : value`, or a section's heading and the rows under it. */
export interface Entry {
  key: string;
  line: Line;
  value: string;
  rows: Line[];
}

/** Any other section would change the problem in a way that we cannot honour. */
const SECTIONS = /^(NODE_COORD|NODE_SCORE|EDGE_WEIGHT|DISPLAY_DATA|DEPOT)_SECTION$/;

/** The entries of a TSPLIB file, by key. */
export class TsplibDocument {
  private readonly entries = new Map<string, Entry>();
  private readonly last: Line;

  constructor(lines: Line[]) {
    const end = lines.findIndex((line) => /^EOF$/i.test(line.text));
    this.last = lines[end < 0 ? lines.length - 1 : end];
    let section: Entry | undefined;
    for (const line of end < 0 ? lines : lines.slice(0, end)) {
      const match = /^([A-Z_]+)\s*:(.*)$|^([A-Z_]+_SECTION)$/i.exec(line.text);
      if (match) {
        const entry = this.add(line, (match[1] ?? match[3]).toUpperCase(), match[2]?.trim() ?? '');
        section = SECTIONS.test(entry.key) ? entry : undefined;
      } else if (section) {
        section.rows.push(line);
      } else {
        throw line.error(`expected "KEY : value" or a section: ${quote(line.text)}`);
      }
    }
  }

  find(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  get(key: string): Entry {
    const entry = this.find(key);
    if (!entry) throw this.last.error(`the file ends without ${key}`);
    return entry;
  }

  /** The first word of an entry, which must be one of `choices`. A remark may follow it. */
  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice {
    const { line, value } = this.get(key);
    const word = value.split(/\s/)[0].toUpperCase();
    const choice = choices.find((known) => known === word);
    if (!choice) throw line.error(`${key} ${quote(value)} is not one of ${choices.join(', ')}`);
    return choice;
  }

  /** Reads a section with a row `node value...` for each node, in any order. */
  nodeRows<Row>(
    key: string,
    size: number,
    names: string[],
    read: (line: Line, fields: string[]) => Row,
  ): Row[] {
    const { line: heading, rows } = this.get(key);
    if (rows.length !== size) {
      const line = rows.at(size) ?? rows.at(-1) ?? heading;
      throw line.error(`${key} has ${rows.length} rows, but DIMENSION is ${size}`);
    }
    const values = new Array<Row>(size);
    for (const line of rows) {
      const [id, ...fields] = line.fields('node', ...names);
      const node = line.count('the node', id, 1, size) - 1;
      if (node in values) throw line.error(`node ${id} is listed twice`);
      values[node] = read(line, fields);
    }
    return values;
  }

  private add(line: Line, key: string, value: string): Entry {
    if (key.endsWith('_SECTION') && !SECTIONS.test(key)) {
      throw line.error(`${quote(key)} is not supported`);
    }
    if (this.entries.has(key) && key !== 'COMMENT') throw line.error(`${key} is given twice`);
    const entry = { key, line, value, rows: [] };
    this.entries.set(key, entry);
    return entry;
  }
}
