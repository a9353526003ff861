import type { Position } from '../../../geo/geodesic';
import type { SceneTarget } from '../../scene';
import { box, button, contextOf, el, setText } from '../dom';
import type { Picture } from '../picture';
import { drawGrid, drawScale, drawWind, drawZone } from './backdrop';
import { Camera, type Point } from './camera';
import { drawPaths, drawVehicles } from './fleet';
import { listenForGestures } from './gestures';
import { drawTargets } from './targets';
import { TileLayer } from './tiles';

/** As far from a target as a finger may land. */
const REACH_PIXELS = 22;
const LEGEND = {
  planned: 'Planned',
  visited: 'Visited',
  passed: 'Not worth it',
  barred: 'Cannot be reached',
  flown: 'Flown',
};

function legend(): HTMLElement {
  const keys = Object.entries(LEGEND).map(([className, words]) =>
    el('span', {}, el('i', { className }), words),
  );
  return box('legend', ...keys, el('span', {}, 'Numbers are rewards'));
}

/** Keeps the whole mission in view, until the operator moves the map. */
export class MapView {
  readonly element: HTMLElement;
  selected?: string;
  private readonly canvas = el('canvas', { tabIndex: 0, ariaLabel: 'Map', role: 'application' });
  private readonly credit = box('credit');
  private readonly camera = new Camera();
  private readonly tiles = new TileLayer(() => this.redraw());
  private fitting = true;
  private due = false;

  constructor(
    private readonly picture: Picture,
    tap: (place: Position, target?: SceneTarget) => void,
  ) {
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
      button('Fit', () => this.fit()),
    );
    this.element = box('map', this.canvas, zoom, legend(), this.credit);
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

  private fit(): void {
    this.fitting = true;
    this.redraw();
  }

  private move(change: () => void): void {
    this.fitting = false;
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

  private draw(): void {
    this.due = false;
    const { camera, canvas, picture } = this;
    const { setting, fleet, targets } = picture;
    const pen = contextOf(canvas);
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    const fleetPlaces = (fleet?.vehicles ?? [])
      .flatMap(({ home, position }) => [home, position])
      .filter((place) => place !== undefined);
    if (this.fitting) camera.fit([...fleetPlaces, ...targets.values()]);
    drawGrid(pen, camera, fleetPlaces[0] ?? camera.toPosition({ x: 0, y: 0 }));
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
