// The page's only way to the node.
import type { Reply, Update } from '../scene';

/** The node writes five times a second, even with nothing to say. */
const SILENCE_MS = 4000;
const RETRY_MS = 1000;

export async function ask(path: string, init: RequestInit = {}): Promise<Response> {
  const token = new URLSearchParams(location.search).get('token');
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const response = await fetch(path, { ...init, headers }).catch(() => {
    throw new Error('the node does not answer');
  });
  if (!response.ok) throw new Error(((await response.json()) as Reply).message);
  return response;
}

async function read(hear: (update: Update) => void): Promise<never> {
  const silence = new AbortController();
  const startWatchdog = (): number => window.setTimeout(() => silence.abort(), SILENCE_MS);
  let watchdog = startWatchdog();
  const { body } = await ask('updates', { signal: silence.signal });
  const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; ;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    clearTimeout(watchdog);
    if (value === undefined) throw new Error('the node does not answer');
    const lines = (rest + value).split('\n');
    rest = lines.pop()!;
    for (const line of lines) hear(JSON.parse(line) as Update);
    watchdog = startWatchdog();
  }
}

/** Passes on updates for as long as the page is open, and connects again whenever it must. */
export async function follow(
  hear: (update: Update) => void,
  lose: (cause: string) => void,
): Promise<never> {
  for (;;) {
    await read(hear).catch((error: Error) => lose(error.message));
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
