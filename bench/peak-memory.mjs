// Loaded into a measured process, to write its peak memory in MB to descriptor 3 as it exits.
import fs from 'node:fs';
import { peakMegabytes } from './memory.mjs';

process.on('exit', () => fs.writeSync(3, String(peakMegabytes())));
