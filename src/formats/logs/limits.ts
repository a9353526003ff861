/** Logs are read piece by piece, so they may be larger than other files. */
export const LOG_LIMITS = {
  fileBytes: 2 ** 31,
  lines: 20_000_000,
  rowBytes: 2 ** 20,
  rowLines: 100,
  /** Of a ULog's definitions of its messages. */
  definitionBytes: 2 ** 22,
  /** Of positions, without the gaps. What comes later is left out, with a warning. */
  hours: 24,
  /** Of all packs together, after thinning. */
  readings: 2_000_000,
  restarts: 10_000,
  /** The components, of all systems, that a telemetry log hears. */
  senders: 1024,
} as const;
