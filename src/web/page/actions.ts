// What the operator can do. Each action says so if it fails.
import type { Position } from '../../geo/geodesic';
import type { Target } from '../../mission/model';
import { MOST_FILE_BYTES, type Order, type Reply, type TargetChange } from '../scene';
import { confirmed, labelled, notify, numberInput } from './dialogs';
import { box, el } from './dom';
import { ask } from './link';
import type { Picture } from './picture';
import { termsFields } from './terms-fields';
import { titleOf } from './words';

const CONSEQUENCES = {
  recall: 'Recalled vehicles fly home now, and take no work until you resume them.',
  resume:
    'Resumed vehicles take work again, and may be given a route at once. One that waits for a fresh pack goes on with the pack that it has.',
};

function complain(error: Error): void {
  notify([`Failed: ${error.message}`], true);
}

async function send(order: Order): Promise<void> {
  try {
    const response = await ask('orders', { method: 'POST', body: JSON.stringify(order) });
    const { warnings } = (await response.json()) as Reply;
    if (warnings) notify(warnings, true);
  } catch (error) {
    complain(error as Error);
  }
}

export async function command(name: 'recall' | 'resume', vehicle?: string): Promise<void> {
  const verb = name === 'recall' ? 'Recall' : 'Resume';
  const title = `${verb} ${vehicle ?? 'all vehicles'}?`;
  if (await confirmed(title, verb, el('p', {}, CONSEQUENCES[name]))) {
    await send({ type: 'command', command: name, vehicle });
  }
}

/** The terms are not sent back, so those that `change` leaves out stay as they are. */
function edit(
  { id, latitude, longitude, reward, dwell }: Target,
  change: Partial<TargetChange>,
): Promise<void> {
  return send({
    type: 'targets',
    targets: [{ id, latitude, longitude, reward, dwell, ...change }],
  });
}

/** Reward 0 withdraws the target. */
export function setReward(target: Target, reward: number): Promise<void> {
  return edit(target, { reward });
}

export async function editTerms(target: Target, picture: Picture): Promise<void> {
  const { elements, change } = termsFields(picture, target);
  if (!(await confirmed(`Terms of ${titleOf(target)}`, 'Save', box('fields', ...elements)))) return;
  // It may have been changed or withdrawn while the dialog was open.
  const latest = picture.targets.get(target.id);
  if (latest) await edit(latest, change());
  else complain(new Error(`${titleOf(target)} has been withdrawn`));
}

/** Resolves to the id of the new target, unless the operator cancels. */
export async function addTarget(place: Position, picture: Picture): Promise<string | undefined> {
  let number = 1;
  while (picture.targets.has(`added-${number}`)) number++;
  const id = el('input', { required: true, value: `added-${number}` });
  id.oninput = () => id.setCustomValidity(picture.targets.has(id.value) ? 'This id is taken.' : '');
  const reward = numberInput(picture.topReward || 1, 1e-9);
  const dwell = numberInput(0, 0);
  const latitude = numberInput(Number(place.latitude.toFixed(6)), -90, 90);
  const longitude = numberInput(Number(place.longitude.toFixed(6)), -180, 180);
  const terms = termsFields(picture);
  const fields = box(
    'fields',
    labelled('Id', id),
    labelled('Reward', reward),
    labelled('Latitude', latitude),
    labelled('Longitude', longitude),
    labelled('Dwell in seconds', dwell),
    ...terms.elements,
  );
  if (!(await confirmed('New target', 'Add', fields))) return undefined;
  const target = {
    id: id.value,
    latitude: latitude.valueAsNumber,
    longitude: longitude.valueAsNumber,
    reward: reward.valueAsNumber,
    dwell: dwell.valueAsNumber,
    ...terms.change(),
  };
  await send({ type: 'targets', targets: [target] });
  return target.id;
}

async function upload(file: File): Promise<Reply> {
  if (file.size > MOST_FILE_BYTES) {
    throw new Error(`${file.name} is over ${MOST_FILE_BYTES / 2 ** 20} MB`);
  }
  const path = `files?name=${encodeURIComponent(file.name)}`;
  return (await ask(path, { method: 'POST', body: file })).json() as Promise<Reply>;
}

export async function loadFiles(files: File[]): Promise<void> {
  const lines: string[] = [];
  for (const file of files) {
    const { message, warnings = [] } = await upload(file).catch((error: Error) => ({
      message: `Failed to load ${file.name}`,
      warnings: [error.message],
    }));
    lines.push(message, ...warnings);
  }
  if (lines.length > 0) notify(lines, lines.length > files.length);
}

export async function downloadMissions(): Promise<void> {
  try {
    const href = URL.createObjectURL(await (await ask('missions.zip')).blob());
    el('a', { href, download: 'missions.zip' }).click();
    URL.revokeObjectURL(href);
  } catch (error) {
    complain(error as Error);
  }
}
