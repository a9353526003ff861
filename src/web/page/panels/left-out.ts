import type { SceneTarget } from '../../scene';
import { box, button, el, keptList, type Row, setText } from '../dom';
import type { Picture } from '../picture';
import { amount, TARGET_STATES, titleOf } from '../words';
import type { Panel } from './panel';

const PAGE_ROWS = 50;

function row(select: (id: string) => void): Row<SceneTarget> {
  let id = '';
  const name = button('', () => select(id), 'link');
  const [reward, reason, detail] = [el('b'), el('span'), el('small')];
  const show = (target: SceneTarget): void => {
    ({ id } = target);
    setText(name, titleOf(target));
    setText(reward, `${target.required ? '★ ' : ''}${amount(target.reward)}`);
    reward.title = target.required ? 'Required' : '';
    setText(reason, TARGET_STATES[target.state]);
    setText(detail, (detail.title = target.detail ?? target.vehicle ?? ''));
  };
  return { element: el('li', {}, name, reward, reason, detail), show };
}

/** The targets that nobody takes, the required and then the richest first. Its search finds any target. */
export function leftOutPanel(picture: Picture, select: (id: string) => void): Panel {
  let room = PAGE_ROWS;
  const [title, list] = [el('h2'), el('ul')];
  const show = keptList(list, () => row(select));
  const more = button('Show more', () => {
    room *= 4;
    update();
  });
  const search = el('input', { type: 'search', placeholder: 'Find any target' });
  search.ariaLabel = search.placeholder;
  const update = (): void => {
    const wanted = search.value.toLowerCase();
    const targets = wanted
      ? [...picture.targets.values()].filter(({ id, title = '' }) =>
          [id, title].some((text) => text.toLowerCase().includes(wanted)),
        )
      : picture.leftOut;
    setText(title, `${wanted ? 'Found' : 'Left out'} · ${amount(targets.length)}`);
    more.hidden = targets.length <= room;
    show(targets.slice(0, room));
  };
  search.oninput = update;
  const element = el('section', { className: 'left-out', ariaLabel: 'Left out targets' });
  element.append(box('heading', title, search), box('scroll', list, more));
  return { element, update };
}
