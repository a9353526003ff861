import { readFlightLog } from '../../../src/formats/logs';
import { LOG_FORMATS, written } from '../../support/flight-log-formats';
import { fuzz, onDisk, type Reader } from '../fuzzing';
import { CLIMB } from './reading';

const TABLE = 'time,voltage,current,lat,lon,alt\n0,24,10,47,8,0\n1,24,11,47,8,1\n2,24,,47,8,2\n';
const PACKS =
  'time_s,pack,volt,curr(mA),soc,lat,lon,alt\n0,0,24,9,99,47,8,0\n0,1,24,9,99,47,8,0\n1,0,24,9,98,47,8,"1"\n';

const read = onDisk(readFlightLog);

describe('damaged flight logs', () =>
  fuzz([
    ['tables', read, [TABLE, PACKS]],
    ...(['ulg', 'bin', 'log', 'tlog'] as const).map((name): Reader => [
      name,
      read,
      [written(LOG_FORMATS[name], CLIMB)],
    ]),
  ]));
