import type { LogLine } from '../../scene';
import { box, el } from '../dom';
import type { Picture } from '../picture';
import { clock } from '../words';
import type { Panel } from './panel';

const TAGS = { info: '', warn: 'Warning: ', error: 'Alarm: ' };

function row({ time, level, message }: LogLine): HTMLElement {
  const words = el('span', {}, TAGS[level] + message);
  return el('li', { className: level }, el('time', {}, clock(time)), words);
}

/** Replans with their reasons, and alarms as they were raised. Newest first. */
export function logPanel(picture: Picture): Panel {
  const list = el('ul');
  const element = el('section', { className: 'log', ariaLabel: 'Log' });
  element.append(box('heading', el('h2', {}, 'Log')), box('scroll', list));
  let shown: LogLine[] | undefined;
  const update = (): void => {
    element.hidden = picture.setting.kind === 'plan';
    if (shown !== picture.log) list.replaceChildren(...picture.log.map(row).reverse());
    shown = picture.log;
  };
  return { element, update };
}
