// The Chromium that tests the page. Without one, those tests say so themselves.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { run, SetupError, which } from './step.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** SORTIE_CHROMIUM, or else one on PATH, or else the one that Playwright installs. */
export function findBrowser() {
  const { SORTIE_CHROMIUM } = process.env;
  if (SORTIE_CHROMIUM) return SORTIE_CHROMIUM;
  const onPath = NAMES.map((name) => which(name)).find(Boolean);
  if (onPath) return onPath;
  const own = createRequire(import.meta.url)('playwright-core').chromium.executablePath();
  return fs.existsSync(own) ? own : undefined;
}

async function install() {
  // Ubuntu's package is only a pointer to a snap.
  const system = fs.existsSync('/etc/os-release') ? fs.readFileSync('/etc/os-release', 'utf8') : '';
  if (process.getuid?.() !== 0 || !/^ID=debian$/m.test(system)) {
    const playwright = path.resolve('node_modules/playwright-core/cli.js');
    return run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']);
  }
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const packages = ['chromium', 'fonts-liberation'];
  await run('apt-get', ['update'], { env });
  return run('apt-get', ['install', '--yes', '--no-install-recommends', ...packages], { env });
}

export async function setUpBrowser() {
  if (findBrowser()) return;
  console.error('Installing Chromium, for the tests of the page...');
  try {
    await install();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    const cause = error.output.trim().split('\n').at(-1) || error.message;
    console.error(`Chromium did not install: ${cause}`);
  }
}
