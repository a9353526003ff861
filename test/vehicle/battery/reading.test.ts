import assert from 'node:assert/strict';
import { interpret } from '../../../src/vehicle/battery/reading';
import { vehicle } from '../../support/missions';

const CASES: [settings: object, message: object, meaning: number | string][] = [
  [{}, { percentage: 0.4, present: false }, 0.4],
  [{}, { percentage: NaN }, 'unknown'],
  [{}, { percentage: 40 }, 'over_scale'],
  [{}, { percentage: 0 }, 0],
  [{ stack: 'mavros' }, { percentage: -0.01, voltage: 65.535 }, 'unknown'],
  [{ stack: 'mavros' }, { percentage: 0.4, location: '' }, 0.4],
  [{ stack: 'mavros' }, { percentage: 0.4, location: 'id1' }, 'other_pack'],
  [{ stack: 'mavros', batteryPack: '1' }, { percentage: 0.4, location: 'id1' }, 0.4],
  [{ stack: 'mavros', batteryPack: 'id1' }, { percentage: 0.4, location: '' }, 'other_pack'],
  [{ stack: 'ardupilot_dds' }, { percentage: 0.4, frameId: '0', present: true }, 0.4],
  [{ stack: 'ardupilot_dds' }, { percentage: 0.4, frameId: '0', present: false }, 'unknown'],
  [{ stack: 'ardupilot_dds' }, { percentage: 0.4, frameId: '1', present: true }, 'other_pack'],
  [{ stack: 'aerostack2' }, { percentage: 0.5 }, 0.005],
  [{ stack: 'aerostack2' }, { percentage: -100 }, 'unknown'],
  [{ stack: 'gazebo' }, { percentage: 0.4, frameId: 'base_link' }, 0.4],
  [{ stack: 'gazebo', batteryScale: 'percent' }, { percentage: 40 }, 0.4],
];

describe('a battery message', () => {
  for (const [settings, message, meaning] of CASES) {
    it(`${JSON.stringify(message)} from ${JSON.stringify(settings)} is ${meaning}`, () => {
      const event = { type: 'battery', vehicle: 'alpha', percentage: 0, ...message } as const;
      const reading = interpret(vehicle('alpha', settings), event);
      assert.equal(typeof reading === 'string' ? reading : reading.charge, meaning);
    });
  }
});
