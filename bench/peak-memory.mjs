// Loaded into a measured process, to write its peak memory in KiB to descriptor 3 as it exits.
import fs from 'node:fs';

const STATUS = '/proc/self/status';

process.on('exit', () => {
  // On Linux, maxRSS also counts the parent from which the process was forked.
  const peak = fs.existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(fs.readFileSync(STATUS, 'utf8'))?.[1]
    : undefined;
  fs.writeSync(3, String(peak ?? process.resourceUsage().maxRSS));
});
