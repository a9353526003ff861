import { box, button, el } from './dom';

const NOTICE_MS = 6000;

/** Resolves to whether the operator chose `verb`. Escape cancels. */
export function confirmed(title: string, verb: string, ...content: Node[]): Promise<boolean> {
  const cancel = button('Cancel', () => dialog.close());
  const accept = el('button', { className: 'primary', value: 'yes' }, verb);
  const parts = [el('h2', {}, title), ...content, box('buttons', cancel, accept)];
  const form = el('form', {}, ...parts);
  const dialog = el('dialog', { ariaLabel: title }, form);
  form.onsubmit = (event) => {
    event.preventDefault();
    dialog.close(accept.value);
  };
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === accept.value);
    };
  });
}

export function numberInput(value: number, min: number, max?: number): HTMLInputElement {
  const range = { min: String(min), max: String(max ?? '') };
  return el('input', { type: 'number', step: 'any', required: true, value: `${value}`, ...range });
}

export function labelled(label: string, input: HTMLInputElement): HTMLElement {
  return el('label', {}, el('span', {}, label), input);
}

/** Bad news stays until it is dismissed. */
export function notify(lines: string[], bad = false): void {
  document.querySelector('.notice')?.remove();
  const notice = el('div', { className: bad ? 'notice bad' : 'notice', role: 'status' });
  notice.append(
    box('', ...lines.map((line) => el('p', {}, line))),
    button('Dismiss', () => notice.remove()),
  );
  document.body.append(notice);
  if (!bad) setTimeout(() => notice.remove(), NOTICE_MS);
}
