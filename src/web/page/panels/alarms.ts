import { box, el } from '../dom';
import type { Picture } from '../picture';
import type { Panel } from './panel';

/** Across the top, worst first, and in the tab's title. `outage` says why the node is lost, if it is. */
export function alarmsPanel(picture: Picture, outage: () => string | undefined): Panel {
  const element = el('div', { className: 'alarms', role: 'alert' });
  let shown = '';
  const update = (): void => {
    const [alarms, lost] = [picture.fleet?.alarms ?? [], outage()];
    const worded = (level: string, tag: string): string[][] =>
      alarms.filter((alarm) => alarm.level === level).map(({ message }) => [level, tag, message]);
    const rows = [
      ...(lost ? [['outage', 'NODE LOST', lost]] : []),
      ...worded('error', 'ALARM'),
      ...worded('warn', 'WARNING'),
    ];
    document.title = `${rows.length > 0 ? `${rows[0][1]} · ` : ''}Sortie · ${picture.setting.title}`;
    if (shown === (shown = JSON.stringify(rows))) return;
    element.replaceChildren(
      ...rows.map(([level, tag, words]) => box(level, el('b', {}, tag), el('span', {}, words))),
    );
  };
  return { element, update };
}
