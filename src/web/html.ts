import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { built } from './built';
import type { Tiles, Update } from './scene';

export interface Page {
  html: string;
  /** The Content-Security-Policy, which the page also holds. */
  policy: string;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** One file with all of its code. With a `report` it shows that, and otherwise asks its server. */
export function pageOf({ report, tiles }: { report?: Update; tiles?: Tiles }): Page {
  const [script, style] = ['page.js', 'page.css'].map((name) => readFileSync(built(name), 'utf8'));
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    `img-src data: ${tiles ? new URL(tiles.url).origin : ''}`.trim(),
    `connect-src ${report ? "'none'" : "'self'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  // Without a "<", no id can end the element.
  const data = JSON.stringify(report ?? null).replaceAll('<', '\\u003c');
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sortie</title>
<link rel="icon" href="data:,">
<style>${style}</style>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="report">${data}</script>
<script>${script}</script>
</body>
</html>
`;
  return { html, policy };
}
