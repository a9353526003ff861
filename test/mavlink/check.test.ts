import assert from 'node:assert/strict';
import { HOME, near } from '../ros/harness';
import { Bench, freeUdpPort, needsPymavlink } from './bench';

describe('sortie check, with autopilots that pymavlink speaks for', () => {
  let bench: Bench;
  needsPymavlink();
  beforeEach(() => (bench = new Bench(process.env)));
  afterEach(() => bench.close());

  async function check(kind: 'px4' | 'ardupilot' | undefined, settings = {}, ...flags: string[]) {
    const port = await freeUdpPort();
    if (kind) bench.autopilot(kind, `udpout:127.0.0.1:${port}`, settings);
    const vehicles = [{ name: 'alpha', home: HOME, link: `udp://127.0.0.1:${port}` }];
    const program = bench.sortie('check', { vehicles }, ...flags);
    return { status: await program.ended, output: program.output };
  }

  it('passes an autopilot that has its failsafes on, and lists what routes will keep to', async () => {
    const { status, output } = await check('px4', { parameters: { MPC_XY_VEL_MAX: 4 } });
    assert.match(
      output,
      /planned +speed +MPC_XY_VEL_MAX is 4, so routes are planned at 4 m\/s, and not 10/,
    );
    assert.match(output, /ok +link failsafe +NAV_DLL_ACT is 2\n[^]*No setting is unsafe/);
    assert.equal(status, 0);
  });

  it('ends with 5 for an ArduCopter as it ships, and says where it stands', async () => {
    const settings = {
      parameters: { BATT_FS_LOW_ACT: 0, FS_GCS_ENABLE: 0 },
      place: Object.values(near(40, 0)),
    };
    const { status, output } = await check('ardupilot', settings, '--json');
    const { safe, vehicles } = JSON.parse(output);
    const bad = vehicles[0].findings.filter(({ verdict }) => /warn|unsafe/.test(verdict));
    assert.deepEqual(
      [status, safe, bad.map(({ item, verdict }) => `${item}: ${verdict}`)],
      [5, false, ['battery failsafe: unsafe', 'link failsafe: unsafe', 'home: warn']],
    );
  });

  it('only warns of a parameter that cannot be read', async () => {
    const { status, output } = await check('ardupilot', {
      parameters: { WPNAV_RADIUS: undefined },
    });
    assert.match(output, /WARNING +parameters +WPNAV_RADIUS could not be read/);
    assert.equal(status, 0);
  });

  it('fails for a vehicle that it does not hear', async () => {
    const { status, output } = await check(undefined, {}, '--timeout', '0.3');
    assert.match(output, /alpha is not checked: no autopilot is heard on udp/);
    assert.equal(status, 1);
  });
});
