import type { SceneTarget } from '../../scene';
import { editTerms, setReward } from '../actions';
import { confirmed, labelled, numberInput } from '../dialogs';
import { box, button, el, setText } from '../dom';
import type { Picture } from '../picture';
import { amount, clock, percent, TARGET_STATES, titleOf } from '../words';
import type { Panel } from './panel';

function fateOf(target: SceneTarget, picture: Picture): string {
  const { id, state, vehicle, detail, sortie, arrivalS } = target;
  if (vehicle === undefined) return `Left out. ${TARGET_STATES[state]}: ${detail}.`;
  if (state === 'visited') return `Visited by ${vehicle}.`;
  const when = (time: number): string =>
    picture.setting.kind === 'plan'
      ? `${clock(time)} after the start`
      : `in ${clock(time - picture.time)}`;
  const stop = picture.momentsOf(vehicle).find(({ targetId }) => targetId === id);
  const time = stop?.time ?? arrivalS;
  if (time === undefined) return `Planned for ${vehicle}, which is not on that route yet.`;
  const at = picture.setting.kind === 'plan' ? '' : ` That is at ${clock(time)}.`;
  if (!stop)
    return `Planned for ${vehicle}, which is not on that route yet. It is due at ${clock(time)}.`;
  const later = sortie ? ` on sortie ${sortie},` : '';
  return `${vehicle} arrives ${when(time)},${later} with ${percent(stop.charge)} charge.${at}`;
}

function termsOf({ required, notBefore = 0, deadline, needs }: SceneTarget): string {
  return [
    required && '★ Required',
    notBefore > 0 && `Not before ${clock(notBefore)}`,
    deadline !== undefined && `Deadline ${deadline < 0 ? 'before the start' : clock(deadline)}`,
    needs && `Needs ${needs.join(', ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Who takes the selected target and when, or why nobody does. */
export function targetCard(
  picture: Picture,
  selection: () => SceneTarget | undefined,
  close: () => void,
): Panel {
  const [name, fate, terms, facts] = [
    el('h3'),
    el('p'),
    el('p', { className: 'terms' }),
    el('small'),
  ];
  const reward = numberInput(1, 1e-9);
  const withdraw = async (): Promise<void> => {
    const target = selection();
    if (target && (await confirmed(`Withdraw ${titleOf(target)}?`, 'Withdraw')))
      await setReward(target, 0);
  };
  const form = el('form', { className: 'order' }, labelled('New reward', reward));
  form.append(
    el('button', {}, 'Set'),
    button('Terms', () => shown && editTerms(shown, picture)),
    button('Withdraw', withdraw),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    const target = selection();
    if (target) void setReward(target, reward.valueAsNumber);
  };
  const heading = box('heading', name, Object.assign(button('×', close), { ariaLabel: 'Close' }));
  const element = el('section', { className: 'target', ariaLabel: 'Target' });
  element.append(heading, fate, terms, facts, form);
  let shown: SceneTarget | undefined;
  const update = (): void => {
    const [before, target] = [shown, (shown = selection())];
    element.hidden = !target;
    if (!target) return;
    const { id, latitude, longitude, dwell } = target;
    if (before?.id !== id || before.reward !== target.reward) reward.valueAsNumber = target.reward;
    form.hidden = picture.setting.kind !== 'live' || target.state === 'visited';
    setText(name, titleOf(target));
    setText(fate, fateOf(target, picture));
    setText(terms, termsOf(target));
    const place = `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
    const worth = `Reward ${amount(target.reward)} · dwell ${amount(dwell)} s`;
    setText(facts, [worth, place, ...(target.title ? [id] : [])].join(' · '));
  };
  return { element, update };
}
