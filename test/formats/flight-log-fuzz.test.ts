import { readFlightLog } from '../../src/formats/flight-log';
import { fuzz, onDisk } from './fuzzing';

const TABLE = 'time,voltage,current,lat,lon,alt\n0,24,10,47,8,0\n1,24,11,47,8,1\n2,24,,47,8,2\n';

describe('damaged flight logs', () => fuzz([['tables', onDisk(readFlightLog), [TABLE]]]));
