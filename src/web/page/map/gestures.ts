import type { Point } from './camera';

/** A pointer that moves less than this is a tap. */
const TAP_PIXELS = 6;
const KEY_STEPS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

export interface Gestures {
  pan(x: number, y: number): void;
  magnify(factor: number, about?: Point): void;
  tap(point: Point): void;
}

/** Mouse, fingers and keys. Enter taps the middle. */
export function listenForGestures(surface: HTMLElement, gestures: Gestures): void {
  const pointers = new Map<number, Point>();
  const pointOf = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });
  const gap = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
  let dragging = false;

  surface.onpointerdown = (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    dragging = pointers.set(event.pointerId, pointOf(event)).size > 1;
  };
  surface.onpointermove = (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from || !(dragging ||= gap(from, to) >= TAP_PIXELS)) return;
    const other = [...pointers.values()].find((point) => point !== from);
    if (other) gestures.magnify(gap(to, other) / (gap(from, other) || 1), other);
    else gestures.pan(to.x - from.x, to.y - from.y);
    pointers.set(event.pointerId, to);
  };
  surface.onpointerup = (event) => {
    if (pointers.delete(event.pointerId) && !dragging) gestures.tap(pointOf(event));
  };
  surface.onpointercancel = (event) => pointers.delete(event.pointerId);
  surface.onwheel = (event) => {
    event.preventDefault();
    gestures.magnify(2 ** (-event.deltaY / 400), pointOf(event));
  };
  surface.onkeydown = (event) => {
    const step = KEY_STEPS[event.key];
    const middle = { x: surface.clientWidth / 2, y: surface.clientHeight / 2 };
    if (step) gestures.pan(...step);
    else if (event.key === '+' || event.key === '-') gestures.magnify(event.key === '+' ? 2 : 0.5);
    else if (event.key === 'Enter') gestures.tap(middle);
    else return;
    event.preventDefault();
  };
}
