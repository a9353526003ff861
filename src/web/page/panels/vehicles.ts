import type { SceneVehicle } from '../../scene';
import { command } from '../actions';
import { box, button, el, figure, setText } from '../dom';
import { liveryAt } from '../palette';
import type { Picture } from '../picture';
import { clock, counted, percent } from '../words';
import { chargeChart } from './charge-chart';
import type { Panel } from './panel';
import { profileChart } from './profile-chart';

const LABELS = {
  live: ['Charge', 'At landing', 'Reserve', 'Time left', 'Visited'],
  plan: ['Charge', 'At landing', 'Reserve', 'Flight time', 'Targets'],
  simulation: ['At first', 'At the end', 'Reserve', 'Ended at', 'Visited'],
};

function stateWords({ state, status }: SceneVehicle): string {
  return status === 'stranded' ? status : (state ?? status);
}

function slotWords({
  sortie,
  launchS,
  landS,
  inTheWay,
}: NonNullable<SceneVehicle['slots']>[number]): string {
  const launches = sortie ? `Sortie ${sortie} launches` : 'Launches';
  const launch = launchS === undefined ? 'Lands' : `${launches} at ${clock(launchS)}, lands`;
  const pad = inTheWay.length > 0 ? ` Clear its pad of ${inTheWay.join(', ')}.` : '';
  return `${launch} at ${clock(landS)}.${pad}`;
}

/** What it waits for or, in a plan, when it flies. */
function turnWords(vehicle: SceneVehicle, picture: Picture): string {
  const { name, waitsFor, airborne, slots, awaitsSwap, launchS } = vehicle;
  if (slots) return slots.map(slotWords).join(' ');
  if (awaitsSwap) return 'Needs a fresh pack';
  if (launchS !== undefined) return `Launches at ${clock(launchS)}, for a target's window`;
  if (waitsFor !== undefined) {
    return airborne ? `Waits in the air for ${waitsFor}` : `Waits for its turn, after ${waitsFor}`;
  }
  const awaits = airborne && picture.routes.get(name)?.at(1)?.awaits;
  return awaits ? `Is early for ${awaits}, and waits in the air for its window` : '';
}

function equipmentWords({ sparePacks, capabilities = [] }: SceneVehicle): string {
  const packs = sparePacks === undefined ? [] : [counted(sparePacks, 'spare pack')];
  return [...packs, ...(capabilities.length > 0 ? [`Has ${capabilities.join(', ')}`] : [])].join(
    ' · ',
  );
}

function valuesOf(vehicle: SceneVehicle, picture: Picture): string[] {
  const { charge, landingCharge, reserve, secondsLeft, targetsLeft, targetsVisited } = vehicle;
  const { kind } = picture.setting;
  if (kind === 'simulation') {
    const track = picture.tracks.get(vehicle.name) ?? [];
    const charges = [track[0]?.charge ?? charge, charge, reserve].map(percent);
    return [...charges, clock(track.at(-1)?.time), `${targetsVisited}`];
  }
  const all = targetsVisited + targetsLeft;
  const targets = kind === 'plan' ? `${all}` : `${targetsVisited}/${all}`;
  return [...[charge, landingCharge, reserve].map(percent), clock(secondsLeft), targets];
}

function card(picture: Picture, first: SceneVehicle, index: number): Panel {
  const { name, altitude, reserve } = first;
  const [{ kind }, { colour, number }] = [picture.setting, liveryAt(index)];
  let vehicle = first;
  const state = el('span', { className: 'state' });
  const toggle = button('', () => command(vehicle.recalled ? 'resume' : 'recall', name), 'order');
  const turn = el('p', { className: 'turn' });
  const resume = button('Resume', () => command('resume', name), 'order');
  const [waiting, equipment] = [
    box('heading', turn, resume),
    el('small', { className: 'equipment' }),
  ];
  const profile = profileChart(picture, name, colour);
  const figures = LABELS[kind].map(figure);
  const moments = [...(picture.tracks.get(name) ?? []), ...picture.momentsOf(name)];
  const heading = box('heading', box('badge', number), el('h3', { title: name }, name));
  heading.append(el('small', {}, `${altitude} m`), state, kind === 'live' ? toggle : '');
  const element = el('article', { ariaLabel: name }, heading, equipment, waiting);
  element.append(
    kind === 'live'
      ? box('gauge', box('to-spend'), box('to-keep'), box('reserve'))
      : chargeChart(moments, reserve, colour),
    box('figures', ...figures.map((one) => one.element)),
    profile.element,
  );
  element.style.setProperty('--livery', colour);
  const update = (): void => {
    vehicle = picture.fleet?.vehicles[index] ?? vehicle;
    const { charge = 0, landingCharge = 0 } = vehicle;
    const alarms = picture.fleet?.alarms.filter((alarm) => alarm.vehicle === name) ?? [];
    element.className = ['vehicle', ...alarms.map(({ level }) => level)].join(' ');
    setText(state, stateWords(vehicle));
    setText(turn, turnWords(vehicle, picture));
    setText(equipment, equipmentWords(vehicle));
    waiting.hidden = !turn.textContent;
    resume.hidden = kind !== 'live' || !vehicle.awaitsSwap || vehicle.recalled;
    profile.update();
    setText(toggle, vehicle.recalled ? 'Resume' : 'Recall');
    valuesOf(vehicle, picture).forEach((value, column) => figures[column].set(value));
    figures[1].element.classList.toggle('low', (vehicle.landingCharge ?? 1) < reserve);
    for (const [part, share] of Object.entries({ charge, landing: landingCharge, reserve })) {
      element.style.setProperty(`--${part}`, `${100 * Math.max(0, share)}%`);
    }
  };
  return { element, update };
}

export function vehiclesPanel(picture: Picture): Panel {
  const element = el('section', { className: 'vehicles', ariaLabel: 'Vehicles' });
  let [cards, roster]: [Panel[], string] = [[], ''];
  const update = (): void => {
    const vehicles = picture.fleet?.vehicles ?? [];
    const now = vehicles.map(({ name, altitude, reserve }) => [name, altitude, reserve]).join();
    if (now !== roster) {
      [cards, roster] = [vehicles.map((vehicle, index) => card(picture, vehicle, index)), now];
      element.replaceChildren(...cards.map((one) => one.element));
    }
    for (const one of cards) one.update();
  };
  return { element, update };
}
