import { command, downloadMissions, loadFiles } from '../actions';
import { box, button, el } from '../dom';
import type { Picture } from '../picture';
import type { Panel } from './panel';

function acceptDrops(): void {
  const hint = (shown: boolean): boolean => document.body.classList.toggle('dropping', shown);
  document.ondragover = (event) => {
    event.preventDefault();
    hint(true);
  };
  document.ondragleave = () => hint(false);
  document.ondrop = (event) => {
    event.preventDefault();
    hint(false);
    void loadFiles([...(event.dataTransfer?.files ?? [])]);
  };
}

export function toolbar(picture: Picture, startPlacing: () => void): Panel {
  acceptDrops();
  const chooser = el('input', { type: 'file', multiple: true, hidden: true });
  chooser.onchange = () => {
    void loadFiles([...(chooser.files ?? [])]);
    chooser.value = '';
  };
  const resume = button('Resume all', () => command('resume'));
  const element = box(
    'toolbar order',
    button('Add target', startPlacing),
    button('Load file', () => chooser.click()),
    button('Download', downloadMissions),
    resume,
    button('Recall all', () => command('recall'), 'grave'),
    chooser,
  );
  const update = (): void => {
    resume.disabled = !picture.fleet?.vehicles.some(({ recalled }) => recalled);
  };
  return { element, update };
}
