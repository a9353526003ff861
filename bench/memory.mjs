import fs from 'node:fs';

const STATUS = '/proc/self/status';

/** The most memory that this process has had. */
export function peakMegabytes() {
  // On Linux, maxRSS also counts the parent from which the process was forked.
  const status = fs.existsSync(STATUS) ? fs.readFileSync(STATUS, 'utf8') : '';
  const kibibytes = /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}
