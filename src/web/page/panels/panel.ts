/** A part of the page. It keeps its controls between updates, so that no click or typing is lost. */
export interface Panel {
  element: HTMLElement;
  update(): void;
}
