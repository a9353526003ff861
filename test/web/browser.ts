import assert from 'node:assert/strict';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';

export interface Tab {
  page: Page;
  requests: string[];
}

/** Call in a `describe`. Without Chromium its tests are skipped loudly, or fail if CI is set. */
export function useBrowser(): (address: string, options?: BrowserContextOptions) => Promise<Tab> {
  let browser: Browser | undefined;
  const faults: string[] = [];

  before('Chromium starts', async function () {
    const { findBrowser } = await import('../../scripts/setup/browser.mjs');
    const executablePath = findBrowser();
    if (!executablePath) {
      const missing = 'none is on PATH or in SORTIE_CHROMIUM';
      if (process.env.CI) throw new Error(`CI must test the page in Chromium, but ${missing}`);
      console.warn(`\n  !!! SKIPPING THESE TESTS: they need Chromium, and ${missing} !!!\n`);
      this.skip();
    }
    // Playwright itself turns off background networking, updates and sync.
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  afterEach(async () => {
    await Promise.all(browser?.contexts().map((context) => context.close()) ?? []);
    assert.deepEqual(faults.splice(0), []);
  });
  after(() => browser?.close());

  return async (address, options) => {
    const page = await browser!.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /Security Policy/.test(line.text()) && faults.push(line.text()));
    await page.goto(address);
    return { page, requests };
  };
}

export function press(page: Page, name: string, within = 'body') {
  return page.locator(within).getByRole('button', { name, exact: true }).click();
}

export function sees(page: Page, label: string, text: string | RegExp) {
  return page.getByLabel(label, { exact: true }).filter({ hasText: text }).first().waitFor();
}

export async function choose(page: Page, id: string) {
  await page.getByLabel('Find any target').fill(id);
  await press(page, id, '.left-out');
  await page.getByLabel('Find any target').fill('');
}

/** The canvas as text, once it has been drawn. */
export function mapImage(page: Page) {
  return page.getByLabel('Map', { exact: true }).evaluate(async (canvas: HTMLCanvasElement) => {
    await new Promise(requestAnimationFrame);
    return canvas.toDataURL();
  });
}
