import { box, el, setText } from '../dom';
import type { Panel } from '../panels/panel';
import type { Picture } from '../picture';
import { metres } from '../words';
import { rangeOf } from './relief';

const KEYS = {
  planned: 'Planned',
  visited: 'Visited',
  passed: 'Not worth it',
  barred: 'Cannot be reached',
  flown: 'Flown',
};

export function legendKey(className: string, words: string | HTMLElement): HTMLElement {
  return el('span', {}, el('i', { className }), words);
}

export function legend(picture: Picture): Panel {
  const heights = el('span');
  const [ground, unknown] = [legendKey('ground', heights), legendKey('unknown', 'Unknown ground')];
  const keys = Object.entries(KEYS).map(([className, words]) => legendKey(className, words));
  const later = legendKey('later', 'Later');
  const [late, required] = ['✕ Too late', '★ Required'].map((words) => el('span', {}, words));
  const element = box(
    'legend',
    ...keys,
    later,
    late,
    required,
    el('span', {}, 'Numbers are rewards'),
    ground,
    unknown,
  );
  const update = (): void => {
    later.hidden = picture.later.length === 0;
    [late.hidden, required.hidden] = [!picture.holds.late, !picture.holds.required];
    const range = rangeOf(picture.reliefs);
    [ground.hidden, unknown.hidden] = [!range, picture.reliefs.length === 0];
    if (range) setText(heights, `Ground, ${metres(range[0])} to ${metres(range[1])}`);
  };
  return { element, update };
}
