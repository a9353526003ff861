import type { SceneTarget } from '../../scene';
import { setReward } from '../actions';
import { confirmed, labelled, numberInput } from '../dialogs';
import { box, button, el, setText } from '../dom';
import type { Picture } from '../picture';
import { amount, clock, percent, TARGET_STATES } from '../words';
import type { Panel } from './panel';

function fateOf({ id, state, vehicle, detail }: SceneTarget, picture: Picture): string {
  if (vehicle === undefined) return `Left out. ${TARGET_STATES[state]}: ${detail}.`;
  if (state === 'visited') return `Visited by ${vehicle}.`;
  const stop = picture.routes.get(vehicle)?.find(({ targetId }) => targetId === id);
  if (!stop) return `Planned for ${vehicle}, which is not on that route yet.`;
  const wait = clock(stop.time - picture.time);
  const when = picture.setting.kind === 'plan' ? `${wait} after the start` : `in ${wait}`;
  return `${vehicle} arrives ${when}, with ${percent(stop.charge)} charge.`;
}

/** Who takes the selected target and when, or why nobody does. */
export function targetCard(
  picture: Picture,
  selection: () => SceneTarget | undefined,
  close: () => void,
): Panel {
  const [name, fate, facts] = [el('h3'), el('p'), el('small')];
  const reward = numberInput(1, 1e-9);
  const withdraw = async (): Promise<void> => {
    const target = selection();
    if (target && (await confirmed(`Withdraw ${target.id}?`, 'Withdraw')))
      await setReward(target, 0);
  };
  const form = el('form', { className: 'order' }, labelled('New reward', reward));
  form.append(el('button', {}, 'Set'), button('Withdraw', withdraw));
  form.onsubmit = (event) => {
    event.preventDefault();
    const target = selection();
    if (target) void setReward(target, reward.valueAsNumber);
  };
  const heading = box('heading', name, Object.assign(button('×', close), { ariaLabel: 'Close' }));
  const element = el('section', { className: 'target', ariaLabel: 'Target' });
  element.append(heading, fate, facts, form);
  let shown: SceneTarget | undefined;
  const update = (): void => {
    const [before, target] = [shown, (shown = selection())];
    element.hidden = !target;
    if (!target) return;
    const { id, latitude, longitude, dwell } = target;
    if (before?.id !== id || before.reward !== target.reward) reward.valueAsNumber = target.reward;
    form.hidden = picture.setting.kind !== 'live' || target.state === 'visited';
    setText(name, id);
    setText(fate, fateOf(target, picture));
    const place = `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
    setText(facts, `Reward ${amount(target.reward)} · dwell ${amount(dwell)} s · ${place}`);
  };
  return { element, update };
}
