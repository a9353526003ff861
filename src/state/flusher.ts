import { open } from 'node:fs/promises';

/** Gets a file from the kernel onto the disk in the background, for a slow disk takes its time. */
export class Flusher {
  private wanted = false;
  private running = false;

  constructor(private readonly file: string) {}

  request(): void {
    this.wanted = true;
    if (this.running) return;
    this.running = true;
    // SQLite's own next write or checkpoint reports a disk that fails.
    this.flush().catch(() => (this.running = false));
  }

  private async flush(): Promise<void> {
    while (this.wanted) {
      this.wanted = false;
      const handle = await open(this.file, 'r+');
      await handle.datasync().finally(() => handle.close());
    }
    this.running = false;
  }
}
