import { metresPerTurn, wrapped } from '../../mercator';
import { type Relief, TOP_LEVEL } from '../../scene';
import { el } from '../dom';
import { GROUND_TINTS } from '../palette';
import type { Camera } from './camera';
import { hatching, type Pen } from './pen';

/** From the north-west, as maps have it: east, north and up. */
const SUN = [-0.5, 0.5, Math.SQRT1_2];
/** Slopes are drawn steeper than they are, so that gentle ground shows. */
const STEEPENED = 1.6;
/** Shadows stay pale, so that routes and names are legible on them. */
const CONTRAST = 0.36;
/** Ground that varies less than this is not given the colours of mountains. */
const LEAST_TINTED_M = 100;

/** The elevations of the first and the last tint, or nothing if no ground is known. */
export function rangeOf(reliefs: Relief[]): [number, number] | undefined {
  const ends = reliefs.flatMap(({ range }) => range ?? []);
  const lowest = Math.min(...ends);
  return ends.length > 0 ? [lowest, Math.max(lowest + LEAST_TINTED_M, ...ends)] : undefined;
}

function elevationsOf({ levels, range: [lowest, highest] = [0, 0] }: Relief): Float32Array {
  const bytes = atob(levels);
  return new Float32Array(bytes.length / 2).map((_, index) => {
    const level = bytes.charCodeAt(2 * index) + 256 * bytes.charCodeAt(2 * index + 1);
    return level === 0 ? NaN : lowest + ((highest - lowest) * (level - 1)) / (TOP_LEVEL - 1);
  });
}

/** The rise over one cell. Beside unknown ground it goes by the neighbour that is known. */
function rise(before: number, here: number, after: number): number {
  return (after - before) / 2 || after - here || here - before || 0;
}

/** A pixel for each cell, which is clear where the ground is unknown. */
function shaded(relief: Relief, [lowest, highest]: [number, number]): HTMLCanvasElement {
  const { columns, rows, cell, y } = relief;
  const [elevations, image] = [elevationsOf(relief), new ImageData(columns, rows)];
  const perMetre = STEEPENED / (cell * metresPerTurn(y + (cell * rows) / 2));
  const at = (index: number, within: boolean): number => (within ? elevations[index] : NaN);
  elevations.forEach((here, index) => {
    if (Number.isNaN(here)) return;
    const column = index % columns;
    const east =
      perMetre * rise(at(index - 1, column > 0), here, at(index + 1, column < columns - 1));
    const north = perMetre * rise(elevations[index + columns], here, elevations[index - columns]);
    const lit = (SUN[2] - SUN[0] * east - SUN[1] * north) / Math.sqrt(1 + east ** 2 + north ** 2);
    const light = 1 + CONTRAST * (lit - SUN[2]);
    const tint = Math.max(0, ((GROUND_TINTS.length - 1) * (here - lowest)) / (highest - lowest));
    const step = Math.min(GROUND_TINTS.length - 2, Math.floor(tint));
    for (let part = 0; part < 3; part++) {
      const [low, high] = [GROUND_TINTS[step][part], GROUND_TINTS[step + 1][part]];
      image.data[4 * index + part] = light * (low + (high - low) * (tint - step));
    }
    image.data[4 * index + 3] = 255;
  });
  const canvas = el('canvas', { width: columns, height: rows });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}

/** Draws the ground, shaded by its slope and tinted by its height. Unknown ground is hatched. */
export class ReliefLayer {
  private reliefs?: Relief[];
  private images: HTMLCanvasElement[] = [];

  draw(pen: Pen, camera: Camera, reliefs: Relief[]): void {
    if (reliefs !== this.reliefs) {
      const range = rangeOf(reliefs) ?? [0, LEAST_TINTED_M];
      [this.reliefs, this.images] = [reliefs, reliefs.map((relief) => shaded(relief, range))];
    }
    const { zoom, centre } = camera;
    reliefs.forEach(({ x, y, cell, columns, rows }, index) => {
      const [width, height] = [columns * cell * zoom, rows * cell * zoom];
      const left = (camera.width - width) / 2 + wrapped(x + (columns * cell) / 2 - centre.x) * zoom;
      const top = camera.height / 2 + (y - centre.y) * zoom;
      pen.fillStyle = hatching(pen);
      // A pixel short, or it would show round the edge of known ground.
      pen.fillRect(left + 1, top + 1, width - 2, height - 2);
      pen.drawImage(this.images[index], left, top, width, height);
    });
  }
}
