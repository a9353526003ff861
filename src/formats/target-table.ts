import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../input-error';
import type { Target } from '../mission/model';
import { rangeFault, type TargetNumber } from '../mission/target-rules';
import { readTextFile } from './text-file';

export interface TargetOptions {
  /** For targets that state none of their own. */
  defaults: Pick<Target, 'reward' | 'dwell'>;
  /** Goes before the number of a target that has no id. */
  idPrefix?: string;
  warn: (message: string) => void;
}

/** The headings of each column, the likeliest first. */
const HEADINGS: Record<keyof Target, string[]> = {
  id: ['id', 'target_id', 'name'],
  latitude: ['latitude', 'lat', 'y'],
  longitude: ['longitude', 'lon', 'lng', 'long', 'x'],
  reward: ['reward', 'score', 'priority'],
  dwell: ['dwell'],
};
const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 20;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

interface Layout {
  delimiter: string;
  headerLine: number;
  width: number;
  /** -1 where there is no such column. */
  columns: Record<keyof Target, number>;
}

function columnsOf(header: string[]): Layout['columns'] {
  const names = header.map((cell) => cell.trim().toLowerCase());
  const find = (key: keyof Target): number =>
    HEADINGS[key].map((heading) => names.indexOf(heading)).find((index) => index >= 0) ?? -1;
  const [id, reward, dwell] = [find('id'), find('reward'), find('dwell')];
  return { id, latitude: find('latitude'), longitude: find('longitude'), reward, dwell };
}

/** The header is the first line that names both coordinates, whatever separates them. */
function layoutOf(file: string, text: string): Layout {
  for (const [index, line] of text.split('\n', HEADER_WITHIN_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const lenient = { delimiter, relax_quotes: true, skip_records_with_error: true, trim: true };
      const [header = []] = parse(line, lenient);
      const columns = columnsOf(header);
      if (columns.latitude < 0 || columns.longitude < 0) continue;
      return { delimiter, headerLine: index + 1, width: header.length, columns };
    }
  }
  if (text.trim() === '') throw new InputError(file, 'the file is empty');
  throw new InputError(`${file}:1`, 'no header names both a latitude and a longitude column');
}

function targetFrom(cells: string[], layout: Layout, fallback: Target, place: string): Target {
  if (cells.length < layout.width || cells.slice(layout.width).some((cell) => cell !== '')) {
    throw new InputError(place, `${cells.length} fields, but the header has ${layout.width}`);
  }
  const number = (key: TargetNumber): number => {
    const cell = cells[layout.columns[key]]?.trim() ?? '';
    if (cell === '' && !Number.isNaN(fallback[key])) return fallback[key];
    if (cell === '') throw new InputError(place, `${key} is empty`);
    const digits = layout.delimiter === ',' ? cell : cell.replace(',', '.');
    if (!DECIMAL.test(digits)) throw new InputError(place, `${key} "${cell}" is not a number`);
    const fault = rangeFault(key, Number(digits));
    if (fault) throw new InputError(place, fault);
    return Number(digits);
  };
  return {
    id: cells[layout.columns.id]?.trim() || fallback.id,
    latitude: number('latitude'),
    longitude: number('longitude'),
    reward: number('reward'),
    dwell: number('dwell'),
  };
}

/** Reads targets from CSV or TSV. A repeated id gets a suffix and a warning, so no row is lost. */
export function readTargetTable(file: string, options: TargetOptions): Target[] {
  const text = readTextFile(file);
  const layout = layoutOf(file, text);
  const targets = new Map<string, Target>();
  const add = (cells: string[], { lines }: { lines: number }): null => {
    const place = `${file}:${lines}`;
    const numbered = `${options.idPrefix ?? ''}${targets.size + 1}`;
    const fallback = { id: numbered, latitude: NaN, longitude: NaN, ...options.defaults };
    const target = targetFrom(cells, layout, fallback, place);
    const given = target.id;
    while (targets.has(target.id)) target.id += `#${lines}`;
    if (target.id !== given) {
      options.warn(`${place}: the id "${given}" is repeated; this one is now "${target.id}"`);
    }
    targets.set(target.id, target);
    return null;
  };
  try {
    parse(text, {
      delimiter: layout.delimiter,
      from_line: layout.headerLine + 1,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      trim: true,
      on_record: add,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${file}:${String(error.lines)}`, error.message);
  }
  return [...targets.values()];
}
