import assert from 'node:assert/strict';
import { HOME } from '../ros/harness';
import { freeUdpPort } from './bench';
import { bench, flying, port, says, useBench } from './flying';

describe('sortie fly, over a poor radio', function () {
  this.timeout(150_000);
  useBench();

  for (const kind of ['px4', 'ardupilot'] as const) {
    it(`uploads to ${kind} and recalls it over 1,200 bytes a second that are lost, doubled, reordered and cut`, async () => {
      const air = await freeUdpPort();
      const radio = bench.radio(air, port);
      const { sortie, autopilot, order } = await flying(kind, air, 8);
      assert.match(autopilot.commands!, /^22 178 (16 ){5,9}21$/);
      radio.up = false;
      await order({ type: 'command', command: 'recall' });
      await says(sortie, /error: .*no autopilot is heard on udp/);
      radio.up = true;
      await bench.until('the way home', () => /^178 (16 )+21$/.test(autopilot.commands!));
      assert.ok(
        autopilot.state!.ahead.every(
          ([command, , longitude]) => command === 178 || longitude === HOME.longitude,
        ),
      );
      assert.ok(radio.dropped > 10);
    });
  }
});
