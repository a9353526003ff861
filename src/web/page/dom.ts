type Child = Node | string;

/** Strings become text, never markup. Nothing else on the page makes elements. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function box(className: string, ...children: Child[]): HTMLDivElement {
  return el('div', { className }, ...children);
}

export function button(label: string, onclick: () => unknown, className = ''): HTMLButtonElement {
  return el('button', { type: 'button', onclick, className }, label);
}

/** Leaves the same text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export interface Row<Item> {
  element: HTMLElement;
  show(this: void, item: Item): void;
}

/** Shows items in `parent`, in rows that it keeps, so that focus and tooltips survive an update. */
export function keptList<Item>(
  parent: HTMLElement,
  make: () => Row<Item>,
): (items: Item[]) => void {
  const rows: Row<Item>[] = [];
  return (items) => {
    for (const spare of rows.splice(items.length)) spare.element.remove();
    items.forEach((item, index) => {
      if (!rows[index]) parent.append((rows[index] = make()).element);
      rows[index].show(item);
    });
  };
}

/** Across its parent, in shares of the width. */
export function place({ style }: HTMLElement, from: number, to?: number): void {
  style.left = `${100 * from}%`;
  if (to !== undefined) style.width = `${100 * (to - from)}%`;
}

/** A value under its label. */
export function figure(label: string): { element: HTMLElement; set(value: string): void } {
  const value = el('output', { ariaLabel: label, ariaLive: 'off' });
  const element = box('figure', el('span', {}, label), value);
  return { element, set: (text) => setText(value, text) };
}

/** Gives the canvas a pixel for each of the screen's, and a clean context in CSS pixels. */
export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
    Math.round(size * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
  return context;
}
