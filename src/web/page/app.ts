import type { Position } from '../../geo/geodesic';
import type { SceneTarget, Update } from '../scene';
import { addTarget } from './actions';
import { box, el } from './dom';
import { MapView } from './map/map-view';
import { alarmsPanel } from './panels/alarms';
import { leftOutPanel } from './panels/left-out';
import { logPanel } from './panels/log';
import type { Panel } from './panels/panel';
import { summaryPanel } from './panels/summary';
import { targetCard } from './panels/target-card';
import { timelinePanel } from './panels/timeline';
import { toolbar } from './panels/toolbar';
import { vehiclesPanel } from './panels/vehicles';
import { Picture } from './picture';

const { body } = document;

/** Lays the page out, and keeps its parts in step. Only a `live` one has controls. */
export class App {
  private readonly picture = new Picture();
  private readonly map: MapView;
  private readonly panels: Panel[] = [];
  private heardAt = new Date();
  private outage?: string;

  constructor(live: boolean) {
    this.map = new MapView(this.picture, live, (place, target) => void this.tap(place, target));
    const { picture, map } = this;
    const add = (panel: Panel): HTMLElement => {
      this.panels.push(panel);
      return panel.element;
    };
    const controls = live ? add(toolbar(picture, () => body.classList.toggle('placing'))) : '';
    const card = add(
      targetCard(
        picture,
        () => this.selection,
        () => this.select(undefined),
      ),
    );
    map.element.append(box('hint', 'Choose a place on the map for the new target'));
    const side = el(
      'aside',
      {},
      add(vehiclesPanel(picture)),
      add(leftOutPanel(picture, (id) => this.select(id))),
    );
    const timeline = add(timelinePanel(picture, (id) => this.select(id)));
    body.className = live ? 'live' : 'report';
    body.append(
      el('header', {}, add(summaryPanel(picture)), controls),
      add(alarmsPanel(picture, () => this.outage)),
      el('main', {}, map.element, timeline, side, add(logPanel(picture)), card),
    );
    document.onkeydown = ({ key }) => void (key === 'Escape' && body.classList.remove('placing'));
    this.refresh();
  }

  hear(update: Update): void {
    this.heardAt = new Date();
    this.outage = undefined;
    if (Object.keys(update).length === 0) return;
    this.picture.apply(update);
    this.refresh();
  }

  lose(cause: string): void {
    const since = this.heardAt.toLocaleTimeString();
    this.outage = `Nothing here is newer than ${since}: ${cause}. Trying again…`;
    this.refresh();
  }

  private get selection(): SceneTarget | undefined {
    return this.picture.targets.get(this.map.selected ?? '');
  }

  private async tap(place: Position, target?: SceneTarget): Promise<void> {
    if (!body.classList.contains('placing')) return this.select(target?.id);
    body.classList.remove('placing');
    this.select(await addTarget(place, this.picture));
  }

  private select(id: string | undefined): void {
    this.map.selected = id;
    if (this.selection) this.map.reveal(this.selection);
    this.refresh();
  }

  private refresh(): void {
    const lost = this.outage !== undefined;
    body.classList.toggle('lost', lost);
    for (const panel of this.panels) panel.update();
    for (const control of body.querySelectorAll<HTMLElement>('.order')) control.inert = lost;
    this.map.redraw();
  }
}
