import type { Update } from '../scene';
import { App } from './app';
import { follow } from './link';

const report = JSON.parse(document.getElementById('report')!.textContent) as Update | null;
const app = new App(report === null);
if (report) app.hear(report);
else
  void follow(
    (update) => app.hear(update),
    (cause) => app.lose(cause),
  );
