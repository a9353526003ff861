import type { Position } from '../../../geo/geodesic';
import { placesOf } from '../../places';
import type { SceneTarget } from '../../scene';
import { box, button, contextOf, el, setText } from '../dom';
import type { Panel } from '../panels/panel';
import type { Picture } from '../picture';
import { drawGrid, drawScale, drawWind, drawZone } from './backdrop';
import { Camera, type Point } from './camera';
import { drawPaths, drawVehicles } from './fleet';
import { listenForGestures } from './gestures';
import { legend } from './legend';
import { ReliefLayer } from './relief';
import { drawTargets } from './targets';
import { TileLayer } from './tiles';

/** As far from a target as a finger may land. */
const REACH_PIXELS = 22;

type Framing = 'flights' | 'all';

/** Keeps the flights or the whole mission in view, until the operator moves the map. */
export class MapView {
  readonly element: HTMLElement;
  selected?: string;
  private readonly canvas = el('canvas', { tabIndex: 0, ariaLabel: 'Map', role: 'application' });
  private readonly credit = box('credit');
  private readonly camera = new Camera();
  private readonly tiles = new TileLayer(() => this.redraw());
  private readonly relief = new ReliefLayer();
  private readonly legend: Panel;
  private framing?: Framing;
  private due = false;

  constructor(
    private readonly picture: Picture,
    live: boolean,
    tap: (place: Position, target?: SceneTarget) => void,
  ) {
    // An operator must see each new target. A report is about the routes.
    const usual = (this.framing = live ? 'all' : 'flights');
    const { camera } = this;
    const magnify = (factor: number, about?: Point): void =>
      this.move(() => camera.magnify(factor, about));
    listenForGestures(this.canvas, {
      pan: (x, y) => this.move(() => camera.pan(x, y)),
      magnify,
      tap: (point) => tap(camera.toPosition(point), this.targetAt(point)),
    });
    const zoom = box(
      'zoom',
      Object.assign(
        button('+', () => magnify(2)),
        { ariaLabel: 'Zoom in' },
      ),
      Object.assign(
        button('−', () => magnify(0.5)),
        { ariaLabel: 'Zoom out' },
      ),
      button('Fit', () => this.fit(usual)),
      live ? '' : button('All', () => this.fit('all')),
    );
    this.legend = legend(picture);
    this.element = box('map', this.canvas, zoom, this.legend.element, this.credit);
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
  }

  /** Brings a place into view, if it is not. */
  reveal(place: Position): void {
    if (!this.camera.shows(this.camera.toScreen(place))) this.move(() => this.camera.lookAt(place));
  }

  redraw(): void {
    if (!this.due) requestAnimationFrame(() => this.draw());
    this.due = true;
  }

  private fit(framing: Framing): void {
    this.framing = framing;
    this.redraw();
  }

  private move(change: () => void): void {
    this.framing = undefined;
    change();
    this.redraw();
  }

  private targetAt(point: Point): SceneTarget | undefined {
    let [nearest, reach]: [SceneTarget | undefined, number] = [undefined, REACH_PIXELS];
    for (const target of this.picture.targets.values()) {
      const { x, y } = this.camera.toScreen(target);
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance < reach) [nearest, reach] = [target, distance];
    }
    return nearest;
  }

  private framed(): Position[] {
    const { fleet, targets, routes, later, tracks, setting } = this.picture;
    const ways = [...routes.values(), ...(setting.kind === 'live' ? [] : tracks.values())];
    ways.push(...later.map(({ points }) => points));
    const { flown, leftOut } = placesOf(fleet?.vehicles ?? [], targets.values(), ways);
    const flies = ways.some((way) => way.length > 0);
    return this.framing === 'flights' && flies ? flown : flown.concat(leftOut);
  }

  private draw(): void {
    this.due = false;
    const { camera, canvas, picture } = this;
    const { setting, fleet } = picture;
    const pen = contextOf(canvas);
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    if (this.framing) camera.fit(this.framed());
    const [origin] = placesOf(fleet?.vehicles ?? [], [], []).flown;
    drawGrid(pen, camera, origin ?? camera.toPosition({ x: 0, y: 0 }));
    this.relief.draw(pen, camera, picture.reliefs);
    this.legend.update();
    if (setting.tiles && fleet) this.tiles.draw(pen, camera, setting.tiles.url);
    setText(this.credit, setting.tiles?.credit ?? '');
    for (const zone of setting.zones) drawZone(pen, camera, zone);
    drawPaths(pen, camera, picture);
    drawTargets(pen, camera, picture, this.selected);
    drawVehicles(pen, camera, picture);
    drawScale(pen, camera);
    if (fleet) drawWind(pen, camera, fleet.wind);
  }
}
