/**
 * Resolves on SIGINT or SIGTERM. Later ones are ignored, because a terminal and a launcher often
 * both pass on the same Ctrl-C.
 */
export function interruption(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
}
