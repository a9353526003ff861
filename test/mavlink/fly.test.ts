import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { freePort } from '../../src/free-port';
import { replay } from '../../src/record/replay';
import { HOME, near } from '../ros/harness';
import { freeUdpPort } from './bench';
import { alpha, bench, flying, ONE_TARGET, order, port, says, targets, useBench } from './flying';

describe('sortie fly, with autopilots that pymavlink speaks for', () => {
  useBench();

  for (const kind of ['px4', 'ardupilot'] as const) {
    it(`gives ${kind} its route, and only ever reads, asks for messages and uploads`, async () => {
      const sortie = bench.sortie('fly', {
        vehicles: [alpha()],
        targets: [{ ...targets(1)[0], dwell: 4 }],
      });
      const autopilot = bench.autopilot(kind, `udpout:127.0.0.1:${port}`);
      await says(sortie, /has route \d+ on board/);
      await bench.until('its mission', () => autopilot.commands === ONE_TARGET);
      const { ahead, heard, stations, bad } = autopilot.state!;
      const { latitude, longitude } = near(400, 0);
      assert.deepEqual(ahead[2], [16, +latitude.toFixed(7), +longitude.toFixed(7), 30, 4]);
      const allowed = /^(HEARTBEAT|PARAM_REQUEST_READ|MISSION_\w+|COMMAND_LONG|command 511)$/;
      assert.deepEqual(
        [heard.filter((name) => !allowed.test(name)), stations, bad],
        [[], [[245, 18]], 0],
      );
      assert.equal(await sortie.stop(), 0);
      assert.doesNotMatch(sortie.output, /settings/);
      const records = path.join(bench.folder, 'state/records');
      assert.ok((await replay(path.join(records, readdirSync(records)[0]))).identical);
    });

    it(`puts a recall of ${kind} ahead of a transfer that is under way`, async () => {
      const { sortie, autopilot, order } = await flying(kind);
      autopilot.set({ slow: true });
      await order({
        type: 'targets',
        targets: [{ id: 'near', ...near(100, 0), reward: 9, dwell: 0 }],
      });
      await bench.until('a transfer', () => autopilot.state!.receiving);
      await order({ type: 'command', command: 'recall' });
      const ends = kind === 'px4' ? 'MISSION_ACK' : 'MISSION_COUNT';
      autopilot.set({ slow: false });
      await bench.until('the way home', () => autopilot.commands === '178 16 21');
      const [, ...inFlight] = autopilot.state!.written;
      assert.ok(
        inFlight.length === 1 && inFlight[0] <= 3 && autopilot.state!.heard.includes(ends),
        `${inFlight}`,
      );
      assert.doesNotMatch(sortie.output, /still on its old route/);
    });
  }

  it('sends a flying ArduCopter only its new route, and asks again for its messages after a reboot', async () => {
    const { sortie, autopilot, order } = await flying('ardupilot');
    await order({
      type: 'targets',
      targets: [{ id: 'near', ...near(100, 0), reward: 9, dwell: 0 }],
    });
    await bench.until('its new route', () => autopilot.commands === `178 ${'16 '.repeat(7)}21`);
    assert.equal(autopilot.state!.written.at(-1), 8);
    autopilot.set({ reboot: true, armed: false, height: 0 });
    await says(sortie, /has landed/);
    autopilot.set({ place: Object.values(near(40, 0)) });
    await says(sortie, /about to launch, but stands 40 m from its home/);
  });

  it("does not start ArduCopter on a mixture of a recall and another station's mission", async () => {
    const { sortie, autopilot, order } = await flying('ardupilot');
    const { starts } = autopilot.state!;
    autopilot.set({ foreign: true });
    await bench.until('that mission', () => autopilot.state!.ahead.at(-1)![1] > HOME.latitude);
    await order({ type: 'command', command: 'recall' });
    await says(sortie, /its mission was replaced by someone else/);
    assert.equal(autopilot.state!.starts, starts);
  });

  it('keeps to a flying vehicle when a stranger turns up on its link', async () => {
    const { sortie, autopilot, order } = await flying('px4');
    const stranger = bench.autopilot('px4', `udpout:127.0.0.1:${port}`, { system: 2 });
    await bench.until('the stranger', () => stranger.state?.beats);
    await order({ type: 'command', command: 'recall' });
    await bench.until('the way home', () => autopilot.commands === '178 16 21');
    assert.doesNotMatch(sortie.output, /is sent nothing/);
  });

  it('serves vehicles that share a link, and others over TCP, a serial port and a port of their own', async () => {
    const [tcp, udp] = [await freePort(), await freeUdpPort()];
    const place = (n: number) => near(0, 1000 * n);
    const links = [
      `udpout:127.0.0.1:${port}`,
      `udpout:127.0.0.1:${port}`,
      `tcpin:127.0.0.1:${tcp}`,
      `udpin:127.0.0.1:${udp}`,
      'pty',
    ];
    const fleet = links.map((link, n) =>
      bench.autopilot(n % 2 ? 'px4' : 'ardupilot', link, {
        system: n === 1 ? 2 : 1,
        place: Object.values(place(n)),
      }),
    );
    const terminal = await bench.until('a port', () => fleet[4].state?.port);
    const keys = [
      { system_id: 1 },
      { system_id: 2 },
      { link: `tcp://127.0.0.1:${tcp}` },
      { link: `udpout://127.0.0.1:${udp}` },
      { link: `serial://${terminal}:57600` },
    ];
    bench.sortie('fly', {
      vehicles: keys.map((own, n) =>
        alpha({ name: `v${n}`, home: place(n), capacity_wh: 25, altitude: 30 + 6 * n, ...own }),
      ),
      targets: keys.map((_, n) => ({ id: `t${n}`, ...near(100, 1000 * n) })),
    });
    await bench.until('all missions', () => fleet.every((one) => one.commands === ONE_TARGET));
    fleet.forEach(({ state }, n) =>
      assert.equal(state!.ahead[2][1], +place(n).latitude.toFixed(7)),
    );
  });

  it('raises an alarm for two vehicles with one id, and sends them no mission', async () => {
    const twins = [HOME, near(5, 0)].map((place) =>
      bench.autopilot('px4', `udpout:127.0.0.1:${port}`, { place: Object.values(place) }),
    );
    const webPort = await freePort();
    const sortie = bench.sortie(
      'fly',
      { vehicles: [alpha({ system_id: 1 })] },
      '--web-port',
      `${webPort}`,
    );
    await says(sortie, /error: .*alpha is sent nothing, as two vehicles on udp:\S+ have the id 1/);
    await order(webPort, { type: 'targets', targets: [{ ...targets(1)[0], reward: 1, dwell: 0 }] });
    await says(sortie, /no usable .*: two vehicles/);
    assert.deepEqual(
      twins.map(({ state }) => state!.written),
      [[], []],
    );
  });

  it('signs what it sends, believes only what is signed, and keeps the key out of its record', async () => {
    const key = 'a passphrase for this test';
    const vehicles = [alpha({ signing_key_file: bench.writeText('key.txt', `${key}\n`) })];
    const sortie = bench.sortie('fly', {
      vehicles,
      targets: targets(1),
      planner: { telemetry_timeout: 1.5 },
    });
    const stranger = bench.autopilot('px4', `udpout:127.0.0.1:${port}`, {
      key: 'another',
      place: [48, 9],
    });
    await says(sortie, /its frames on \S+ are wrongly signed/);
    const autopilot = bench.autopilot('px4', `udpout:127.0.0.1:${port}`, { key });
    await bench.until('its mission', () => autopilot.commands === ONE_TARGET);
    assert.deepEqual([autopilot.state!.bad, stranger.state!.heard], [0, []]);
    await sortie.stop();
    assert.match(sortie.output, /\d+ frames of alpha were dropped for their signatures/);
    const records = path.join(bench.folder, 'state/records');
    assert.ok(!readFileSync(path.join(records, readdirSync(records)[0])).includes(key));
  });

  it('poses as the ground station only if it is told to', async () => {
    bench.sortie('fly', { vehicles: [alpha()], mavlink: { station: true } });
    const autopilot = bench.autopilot('ardupilot', `udpout:127.0.0.1:${port}`);
    assert.deepEqual(
      await bench.until('a heartbeat', () => autopilot.state?.stations[0]),
      [255, 6],
    );
  });

  it('uploads a fence of the nearest zones, as many as the board takes', async () => {
    const square = (north: number) => {
      const ring = [
        [0, 0],
        [20, 0],
        [20, 20],
        [0, 20],
        [0, 0],
      ].map(([x, y]) => near(200 + x, north + y));
      const geometry = {
        type: 'Polygon',
        coordinates: [ring.map((one) => [one.longitude, one.latitude])],
      };
      return { type: 'Feature', properties: { keep: 'out' }, geometry };
    };
    const features = Array.from({ length: 12 }, (_, n) => square(480 - 40 * n));
    const geofence = bench.writeText(
      'zones.geojson',
      JSON.stringify({ type: 'FeatureCollection', features }),
    );
    const sortie = bench.sortie('fly', {
      vehicles: [alpha({ upload_fence: true })],
      targets: targets(1),
      geofence,
    });
    const autopilot = bench.autopilot('ardupilot', `udpout:127.0.0.1:${port}`, {
      fence_capacity: 37,
    });
    await says(
      sortie,
      /has a fence of 32 points on board, which has no room for 4 of the zones[^]*on board/,
    );
    const { fence } = autopilot.state!;
    assert.ok(
      fence.every(
        ([command, latitude, , corners]) =>
          command === 5002 && corners === 4 && latitude < near(0, 341).latitude,
      ),
    );
    assert.match(sortie.output, /FENCE_ENABLE is 0, so the fence that it is sent is not enforced/);
  });

  it('names the cause if a link cannot be opened, or a vehicle has none', async () => {
    await says(bench.sortie('fly', { vehicles: [alpha()] }), /planning for/);
    const second = bench.sortie('fly', { vehicles: [alpha()] });
    assert.equal(await second.ended, 2);
    assert.match(second.output, /link udp:\S+: another program listens there/);
    const without = bench.sortie('fly', { vehicles: [{ name: 'bravo', upload: 'mavros' }] });
    assert.equal(await without.ended, 2);
    assert.match(without.output, /bravo needs a link and "upload: mavlink"/);
  });
});
