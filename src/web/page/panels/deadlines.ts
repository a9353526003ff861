// The deadlines at risk: marks on the timeline, and a list in words.
import type { Deadline } from '../../scene';
import { button, el, keptList, place, type Row, setText } from '../dom';
import { amount, clock, nameOf, titleOf } from '../words';
import type { TimeAxis } from './time-axis';

const SIGNS = { tight: '▲', unplanned: '◆', missed: '✕' };
/** About what a mark takes, and each letter of its name. */
const PIXELS = { sign: 14, letter: 7 };

function riskWords({ kind, deadline, vehicle, arrivalS = deadline }: Deadline): string {
  if (kind === 'missed')
    return deadline < 0 ? 'due before the start' : `missed at ${clock(deadline)}`;
  const due = `due ${clock(deadline)}`;
  if (kind === 'unplanned') return `${due}, on no sortie`;
  const spare = Math.round(deadline - arrivalS);
  return `${due}, ${vehicle} ${spare < 0 ? `is ${-spare} s late` : `has ${spare} s to spare`}`;
}

interface Mark {
  deadline: Deadline;
  share: number;
  /** Where there is room for its name. */
  side?: 'left' | 'right';
}

function marksOf(deadlines: Deadline[], { shareOf, shows }: TimeAxis, pixels: number): Mark[] {
  const shown = deadlines.filter(({ deadline }) => shows(deadline));
  const half = PIXELS.sign / 2;
  const xs = shown.map(({ deadline }) => pixels * shareOf(deadline));
  const taken = xs.map((x) => [x - half, x + half]);
  const take = (from: number, to: number): boolean =>
    from >= 0 &&
    to <= pixels &&
    taken.every(([start, end]) => to <= start || from >= end) &&
    taken.push([from, to]) > 0;
  return shown.map((deadline, index) => {
    const [x, width] = [xs[index], PIXELS.letter * nameOf(deadline).length + 4];
    const mark = { deadline, share: shareOf(deadline.deadline) };
    if (take(x + half, x + half + width)) return { ...mark, side: 'right' };
    return take(x - half - width, x - half) ? { ...mark, side: 'left' } : mark;
  });
}

function markRow(): Row<Mark> {
  const [sign, name] = [el('b'), el('span')];
  const element = el('li', {}, sign, name);
  const show = ({ deadline, share, side }: Mark): void => {
    element.className = `mark ${deadline.kind} ${side ?? ''}`;
    element.title = `${nameOf(deadline)}: ${riskWords(deadline)}`;
    place(element, share);
    setText(sign, SIGNS[deadline.kind]);
    setText(name, side ? nameOf(deadline) : '');
  };
  return { element, show };
}

/** The list says the same, so a screen reader is spared these. */
export function deadlineMarks(): {
  element: HTMLElement;
  show(deadlines: Deadline[], axis: TimeAxis, pixels: number): void;
} {
  const element = el('ul', { className: 'lane', ariaHidden: 'true' });
  const show = keptList(element, markRow);
  return { element, show: (...view) => show(marksOf(...view)) };
}

function listRow(select: (id: string) => void): Row<Deadline> {
  let id = '';
  const [sign, words] = [el('b', { ariaHidden: 'true' }), el('span')];
  const name = button('', () => select(id), 'link');
  const element = el('li', {}, sign, name, words);
  const show = (deadline: Deadline): void => {
    ({ id } = deadline);
    element.className = deadline.kind;
    setText(sign, SIGNS[deadline.kind]);
    setText(name, titleOf(deadline));
    setText(words, (deadline.required ? 'required, ' : '') + riskWords(deadline));
  };
  return { element, show };
}

export function deadlineList(select: (id: string) => void): {
  element: HTMLElement;
  show(deadlines: Deadline[], more: number): void;
} {
  const [list, rest] = [el('ul', { ariaLabel: 'Deadlines at risk' }), el('small')];
  const showRows = keptList(list, () => listRow(select));
  const element = el('div', { className: 'risks' }, list, rest);
  const show = (deadlines: Deadline[], more: number): void => {
    element.hidden = deadlines.length === 0;
    showRows(deadlines);
    setText(rest, more > 0 ? `and ${amount(more)} more` : '');
  };
  return { element, show };
}
