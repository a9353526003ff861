// A file's columns for windows, `required` and `needs`. Older files use those headings for other things.
import { InputError } from '../../input-error';
import type { Target, Terms } from '../../mission/model';
import { termsFault, wordsFault } from '../../mission/target-rules';
import { decimal, quote } from '../cells';
import { missionTime, TIME_HINT } from '../times';
import type { WarnOf } from '../warnings';
import { secondsUnder } from './amounts';
import { howToName, TERM_COLUMNS, type TermColumn } from './columns';
import type { Entry, TargetOptions } from './entry';

export const YES = /^(true|yes|y|1|x|required)$/i;
const NO = /^(false|no|n|0|-|optional)$/i;

/** Each gives nothing for a cell that holds something else. */
const READERS: Record<
  TermColumn,
  { hint: string; read: (text: string, heading?: string) => Terms | undefined }
> = {
  not_before: {
    hint: TIME_HINT,
    read: (text, heading) => timed(text, heading, (notBefore) => ({ notBefore })),
  },
  deadline: {
    hint: TIME_HINT,
    read: (text, heading) => timed(text, heading, (deadline) => ({ deadline })),
  },
  required: {
    hint: 'true or false',
    read: (text) => (YES.test(text) || NO.test(text) ? { required: YES.test(text) } : undefined),
  },
  needs: {
    hint: 'a list of words',
    read(text) {
      const needs = text.split(/[\s,;|"'[\]]+/).filter(Boolean);
      return wordsFault(needs) ? undefined : { needs };
    },
  },
};

function timed(
  text: string,
  heading: string | undefined,
  terms: (time: number) => Terms,
): Terms | undefined {
  // A comma before three digits may mark thousands.
  const plain = text.replace(/^(\d+),(\d{1,2})$/, '$1.$2');
  const seconds = decimal(plain) * secondsUnder(heading);
  const time = missionTime(Number.isNaN(seconds) ? plain : String(seconds));
  return Number.isNaN(time) ? undefined : terms(time);
}

export interface Stated {
  entry: Entry;
  target: Target;
}

function addColumn(column: TermColumn, all: Stated[], options: TargetOptions, warn: WarnOf): void {
  const { hint, read } = READERS[column];
  const cells = all.flatMap(({ entry: { place, [column]: text, headings }, target }) =>
    text ? { place, text, target, terms: read(text, headings?.[column]) } : [],
  );
  const bad = cells.filter(({ terms }) => !terms);
  const fault = ({ text }: { text: string }): string => `${column} ${quote(text)} is not ${hint}`;
  if (options.columns?.[column]) {
    if (bad.length > 0) throw new InputError(bad[0].place, fault(bad[0]));
  } else if (bad.length > cells.length / 2) {
    return warn(`${bad[0].place}: ${fault(bad[0])}, so that column is not read`);
  } else if (column === 'needs' && cells.length > 0 && options.hasCapabilities === false) {
    const cause = `no vehicle has capabilities, so needs such as ${quote(cells[0].text)} are not read`;
    return warn(`${cells[0].place}: ${cause}; to read them, use ${howToName(column)}`);
  }
  for (const cell of bad)
    warn(`${cell.place}: ${fault(cell)}, so this target is read without it`, `cells of ${column}`);
  for (const { target, terms } of cells) Object.assign(target, terms);
}

/** A column that the user has named must be sound. Any other is read unless most of it is something else. */
export function addTerms(all: Stated[], options: TargetOptions, warn: WarnOf): void {
  for (const column of TERM_COLUMNS) addColumn(column, all, options, warn);
  for (const { entry, target } of all) {
    const fault = termsFault(target);
    if (fault) throw new InputError(entry.place, fault);
  }
}
