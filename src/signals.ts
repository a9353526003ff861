/** How long a cancelled solve may keep the process from ending. */
const GRACE_MS = 1500;

/**
 * Resolves on SIGINT or SIGTERM. Later ones are ignored, because a terminal and a launcher often
 * both pass on the same Ctrl-C.
 */
export function interruption(): Promise<NodeJS.Signals> {
  // When it ends by itself, Node first drops its handlers, and a late signal would kill it.
  process.once('beforeExit', () => process.exit());
  return new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
}

export function abandonSolverSoon(): void {
  setTimeout(() => {
    console.error('the solver did not stop in time, and is abandoned');
    process.exit();
  }, GRACE_MS).unref();
}
