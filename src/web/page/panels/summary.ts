import { box, el, figure, setText } from '../dom';
import type { Picture } from '../picture';
import { amount, clock, windWords } from '../words';
import type { Panel } from './panel';

const KINDS = { live: '', plan: 'Plan of ', simulation: 'Simulation of ' };

export function summaryPanel(picture: Picture): Panel {
  const title = el('span');
  const figures = ['Collected', 'Planned', 'Left out', 'Mission time', 'Wind'].map(figure);
  const [collected, planned, left, time, wind] = figures;
  const element = box(
    'summary',
    el('h1', {}, 'Sortie', title),
    ...figures.map((one) => one.element),
  );
  const update = (): void => {
    const { setting, fleet, leftOut } = picture;
    setText(title, KINDS[setting.kind] + setting.title);
    collected.element.hidden = time.element.hidden = setting.kind === 'plan';
    planned.element.hidden = setting.kind === 'simulation';
    if (!fleet) return;
    collected.set(amount(fleet.rewardCollected));
    planned.set(amount(fleet.rewardPlanned));
    left.set(amount(leftOut.reduce((sum, { reward }) => sum + reward, 0)));
    time.set(clock(picture.time));
    wind.set(windWords(fleet.wind));
  };
  return { element, update };
}
