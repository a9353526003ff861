import type { Span, Timeline } from '../../scene';
import { box, el, keptList, place, type Row, setText } from '../dom';
import { legendKey } from '../map/legend';
import type { Picture } from '../picture';
import { clock, counted } from '../words';
import { deadlineList, deadlineMarks } from './deadlines';
import type { Panel } from './panel';
import { type TimeAxis, timeAxis } from './time-axis';

const KINDS = { flown: 'Flown', present: 'Firm', later: 'Later', swap: 'Swap' };
/** About how wide the labels on the axis are. */
const LABEL_PIXELS = { now: 30, end: 44, tick: 40 };

/** An item, with the axis that it lies on. */
type Placed<Item> = Item & { axis: TimeAxis };

function spanWords({ kind, sortie, targets = 0, startS, endS }: Span): string {
  const times = `${clock(startS)} to ${clock(endS)}`;
  if (kind === 'swap') return `Swap, ${times}`;
  return `Sortie ${sortie}, ${KINDS[kind].toLowerCase()}, ${times}, ${counted(targets, 'target')}`;
}

function bar(): Row<Placed<Span>> {
  const [label, count] = [el('span', { ariaHidden: 'true' }), el('span', { ariaHidden: 'true' })];
  const words = el('span', { className: 'spoken' });
  const element = el('li', {}, label, count, words);
  const show = ({ axis, ...span }: Placed<Span>): void => {
    const { kind, sortie, targets = 0, startS, endS } = span;
    element.className = `bar ${kind}`;
    place(element, axis.shareOf(startS), axis.shareOf(endS));
    setText(label, kind === 'swap' ? '' : `Sortie ${sortie}`);
    setText(count, kind === 'swap' ? '' : `· ${counted(targets, 'target')}`);
    setText(words, (element.title = spanWords(span)));
  };
  return { element, show };
}

function vehicleRow(picture: Picture): Row<Placed<Timeline['rows'][number]>> {
  const [badge, name, lane] = [box('badge'), el('span'), el('ul', { className: 'lane' })];
  const showBars = keptList(lane, bar);
  const element = box('row', box('name', badge, name), lane);
  return {
    element,
    show({ vehicle, spans, axis }) {
      const { number = '', colour = '' } = picture.liveryOf(vehicle) ?? {};
      element.style.setProperty('--livery', colour);
      setText(badge, number);
      setText(name, (name.title = vehicle));
      lane.ariaLabel = `Sorties of ${vehicle}`;
      showBars(spans.map((span) => ({ ...span, axis })));
    },
  };
}

interface Rule {
  kind: 'tick' | 'now' | 'end';
  share: number;
  label: string;
}

/** A line down all rows, with its label on the axis. */
function rule(): Row<Rule> {
  const words = el('span');
  const element = box('', words);
  const show = ({ kind, share, label }: Rule): void => {
    element.className = `rule ${kind}`;
    place(element, share);
    // From flush left to flush right, so that it stays on the axis.
    if (kind !== 'tick') words.style.translate = `${-100 * share}%`;
    else words.style.removeProperty('translate');
    setText(words, label);
  };
  return { element, show };
}

function rulesOf(axis: TimeAxis, pixels: number, now?: number, endBy?: number): Rule[] {
  const at = (kind: Rule['kind'], time: number | undefined, label: string): Rule[] =>
    time !== undefined && axis.shows(time) ? [{ kind, share: axis.shareOf(time), label }] : [];
  const named = [...at('end', endBy, 'End by'), ...at('now', now, 'Now')];
  const hides = ({ kind, share }: Rule, time: number): boolean => {
    const middle = pixels * share + (0.5 - share) * LABEL_PIXELS[kind];
    const gap = Math.abs(middle - pixels * axis.shareOf(time));
    return gap < (LABEL_PIXELS[kind] + LABEL_PIXELS.tick) / 2;
  };
  const ticks = axis.ticks.flatMap((time) =>
    at('tick', time, named.some((one) => hides(one, time)) ? '' : clock(time)),
  );
  return [...ticks, ...named];
}

function headline({ deadlines, moreDeadlines, endBy }: Timeline): string {
  const count = deadlines.length + moreDeadlines;
  const missed = deadlines.filter(({ kind }) => kind === 'missed').length;
  const fate = missed === 0 ? 'at risk' : missed === count ? 'missed' : 'at risk or missed';
  const risks = count > 0 ? [`${counted(count, 'deadline')} ${fate}`] : [];
  return [...(endBy === undefined ? [] : [`End by ${clock(endBy)}`]), ...risks].join(' · ');
}

/** Whether there is more to see than one flight of each vehicle. */
function isEventful({ rows, deadlines, endBy }: Timeline, picture: Picture): boolean {
  const swaps = rows.some(({ spans }) => spans.some(({ kind }) => kind === 'swap'));
  return swaps || deadlines.length > 0 || endBy !== undefined || picture.holds.window;
}

/** Each vehicle's sorties and swaps, and the deadlines at risk. Folded while a live mission is plain. */
export function timelinePanel(picture: Picture, select: (id: string) => void): Panel {
  const [news, rows, rules] = [
    el('small'),
    box(''),
    el('div', { className: 'rules', ariaHidden: 'true' }),
  ];
  const keys = Object.entries(KINDS).map(([kind, words]) => ({
    kind,
    key: legendKey(kind, words),
  }));
  const legend = el(
    'span',
    { className: 'keys', ariaHidden: 'true' },
    ...keys.map(({ key }) => key),
  );
  const [marks, list] = [deadlineMarks(), deadlineList(select)];
  const markRow = box(
    'row',
    el('small', { className: 'name', ariaHidden: 'true' }, 'Deadlines'),
    marks.element,
  );
  const summary = el('summary', {}, el('h2', {}, 'Timeline'), news, legend);
  const content = box('scroll', box('rows', rules, rows, markRow), list.element);
  const details = el('details', {}, summary, content);
  const element = el('section', { className: 'timeline', ariaLabel: 'Timeline' }, details);
  const [showRows, showRules] = [keptList(rows, () => vehicleRow(picture)), keptList(rules, rule)];
  let chosen = false;
  summary.onclick = () => void (chosen = true);
  const update = (): void => {
    const { timeline, setting, time } = picture;
    element.hidden = !timeline;
    if (!timeline) return;
    const live = setting.kind === 'live';
    if (!chosen) details.open ||= !live || isEventful(timeline, picture);
    setText(news, headline(timeline));
    if (!details.open) return;
    const pixels = rules.clientWidth;
    const axis = timeAxis(timeline, time, pixels);
    showRows(timeline.rows.map((row) => ({ ...row, axis })));
    showRules(rulesOf(axis, pixels, live ? time : undefined, timeline.endBy));
    markRow.hidden = timeline.deadlines.length === 0;
    const deadlines = timeline.deadlines.map((one) => ({
      ...one,
      title: picture.targets.get(one.id)?.title,
    }));
    marks.show(deadlines, axis, pixels);
    list.show(deadlines, timeline.moreDeadlines);
    const used = new Set<string>(
      timeline.rows.flatMap(({ spans }) => spans.map(({ kind }) => kind)),
    );
    for (const { kind, key } of keys) key.hidden = !used.has(kind);
  };
  details.ontoggle = update;
  addEventListener('resize', update);
  return { element, update };
}
