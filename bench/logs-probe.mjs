// Loaded into a measured process, to write its CPU seconds and peak MB to descriptor 3 as it exits.
import fs from 'node:fs';
import { peakMegabytes } from './memory.mjs';

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  fs.writeSync(3, JSON.stringify([(user + system) / 1e6, peakMegabytes()]));
});
