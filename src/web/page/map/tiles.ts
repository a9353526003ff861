import { el } from '../dom';
import type { Camera } from './camera';
import type { Pen } from './pen';

const TILE_PIXELS = 256;
const DEEPEST_LEVEL = 19;
const MOST_KEPT = 400;

/** Draws a tile server's map. Where a tile is missing, the grid shows. */
export class TileLayer {
  private readonly images = new Map<string, HTMLImageElement>();

  constructor(private readonly onload: () => void) {}

  draw(pen: Pen, camera: Camera, template: string): void {
    const wanted = Math.round(Math.log2(camera.zoom / TILE_PIXELS));
    const level = Math.max(0, Math.min(DEEPEST_LEVEL, wanted));
    const count = 2 ** level;
    const size = camera.zoom / count;
    const left = camera.centre.x * camera.zoom - camera.width / 2;
    const top = camera.centre.y * camera.zoom - camera.height / 2;
    // Faded, so that the mission stands out.
    pen.globalAlpha = 0.6;
    for (let x = Math.floor(left / size); x * size < left + camera.width; x++) {
      const end = Math.min(count, (top + camera.height) / size);
      for (let y = Math.max(0, Math.floor(top / size)); y < end; y++) {
        const url = template
          .replace('{z}', String(level))
          .replace('{x}', String(((x % count) + count) % count))
          .replace('{y}', String(y));
        const image = this.imageAt(url);
        if (image.naturalWidth) pen.drawImage(image, x * size - left, y * size - top, size, size);
      }
    }
    pen.globalAlpha = 1;
  }

  private imageAt(src: string): HTMLImageElement {
    const image = this.images.get(src) ?? el('img', { src, onload: this.onload });
    this.images.delete(src);
    this.images.set(src, image);
    const [oldest] = this.images.keys();
    if (this.images.size > MOST_KEPT) this.images.delete(oldest);
    return image;
  }
}
