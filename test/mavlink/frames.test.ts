import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { DEFINITIONS, type Draft } from '../../src/formats/mavlink/definitions';
import { frameOf, FrameParser } from '../../src/formats/mavlink/frames';
import { keyFrom, Signer } from '../../src/formats/mavlink/signing';
import { Channel } from '../../src/mavlink/channel';
import { Peer } from '../../src/mavlink/peer';
import { Session } from '../../src/mavlink/session';
import { Rig } from '../support/rig';
import { mission, target, vehicle } from '../support/missions';
import { needsPymavlink, PYTHON } from './bench';

const FROM = { system: 7, component: 1 };
const passphrase = 'for this test';
const signer = () => new Signer(keyFrom(passphrase));
const parse = (bytes: Buffer) => new FrameParser().take(bytes, true);

/** A different value in each field, and a negative one where that can be. */
function sampleOf(layout: Record<string, string>) {
  const entries = Object.entries(layout).map(([field, type], n) => {
    const [scalar, count] = type.split(/[[\]]/);
    const figure = (scalar[0] === 'u' ? 1 : -1) * (n + 1) + (scalar === 'f32' ? 0.25 : 0);
    if (scalar === 'char') return [field, 'X'.repeat(+count)];
    return [field, count ? Array.from({ length: +count }, (_, at) => figure + at) : figure];
  });
  return Object.fromEntries(entries);
}

describe("MAVLink's frames, as pymavlink judges them", () => {
  needsPymavlink();

  it('agree with its own in every field of every message, both ways, signed or not', () => {
    const ours = signer();
    // Its dialect has no EVENT. Two fields are read in another form than it has them.
    const samples = Object.entries(DEFINITIONS).flatMap(([name, [, , layout]]) => {
      const fields = sampleOf(layout);
      for (const other of ['time_usec', 'param_value']) delete fields[other];
      return name === 'EVENT' ? [] : { name, fields };
    });
    const messages = samples.map(({ name, fields }, n) => {
      const frame = frameOf({ name, ...fields } as Draft, FROM, n, (bytes) => ours.sign(bytes));
      return [name, fields, frame.toString('hex')];
    });
    const input = JSON.stringify({ passphrase, messages });
    const answers = JSON.parse(
      execFileSync(PYTHON, [path.join(__dirname, 'judge.py')], { input, encoding: 'utf8' }),
    );
    const checker = signer();
    samples.forEach(({ name, fields }, n) => {
      assert.deepEqual([answers[n].name, answers[n].fields], [name, fields]);
      const [plain, signed, old] = [...answers[n].frames, answers[n].old].map(
        (hex) => parse(Buffer.from(hex, 'hex'))[0],
      );
      for (const { message } of [plain, signed])
        assert.deepEqual({ ...message, ...fields }, message);
      const [first] = Object.keys(fields);
      assert.deepEqual(
        [old.system, old.message.name, old.message[first]],
        [7, name, fields[first]],
      );
      assert.deepEqual(
        [plain, signed, signed].map((one) => checker.faultOf(one)),
        ['unsigned', undefined, 'old'],
      );
    });
  });
});

describe('the parser of frames', () => {
  const frames = Array.from({ length: 12 }, (_, seq) =>
    frameOf({ name: 'MISSION_CURRENT', seq }, FROM, seq),
  );
  const seeded = { seed: 25, numRuns: 400 };

  it('finds every frame among noise, however the bytes are cut', () => {
    const noises = fc.array(fc.uint8Array({ maxLength: 40 }), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(noises, fc.integer({ min: 1, max: 50 }), (noise, size) => {
        const bytes = Buffer.concat([
          ...frames.flatMap((frame, n) => [noise[n], frame]),
          Buffer.alloc(300),
        ]);
        const [parser, found] = [new FrameParser(), [] as number[]];
        for (let at = 0; at < bytes.length; at += size)
          for (const { sequence } of parser.take(bytes.subarray(at, at + size)))
            found.push(sequence);
        // Noise can look like a whole frame of a kind whose checksum we do not know, and hide what it spans.
        fc.pre(!noise.some(([first]) => first >= 0xfd));
        assert.deepEqual(found, [...frames.keys()]);
        assert.equal(parser.bad, 1 + noise.filter(({ length }) => length > 0).length);
      }),
      seeded,
    );
  });

  it('gives no message for a frame in which any one bit has flipped', () => {
    const frame = frameOf(
      { name: 'GLOBAL_POSITION_INT', lat: 474e6, lon: 85e6, alt: 5e5 },
      FROM,
      1,
    );
    for (let bit = 0; bit < 8 * frame.length; bit++) {
      const flipped = Buffer.from(frame);
      flipped[bit >> 3] ^= 1 << (bit & 7);
      assert.deepEqual(parse(flipped), []);
    }
  });

  it('refuses a frame that was signed with another key, or long ago', () => {
    const signed = (by: Signer) =>
      parse(frameOf({ name: 'HEARTBEAT' }, FROM, 0, (bytes) => by.sign(bytes)))[0];
    assert.equal(signer().faultOf(signed(new Signer(keyFrom('ab'.repeat(32))))), 'wrongly signed');
    const { now } = Date;
    Date.now = () => now() - 120_000;
    const stale = signed(signer());
    Date.now = now;
    assert.equal(signer().faultOf(stale), 'old');
  });

  it('lets no sound frame, whatever its figures, upset a session or its dispatcher', async () => {
    const figures = {
      u8: fc.nat(255),
      u16: fc.nat(65535),
      u32: fc.nat(2 ** 32 - 1),
      i32: fc.integer(),
      f32: fc.float(),
    };
    const small = fc.integer({ min: -128, max: 127 });
    const messages = Object.entries(DEFINITIONS).map(([name, [, , layout]]) => {
      const fields = Object.entries(layout).flatMap(([field, type]) =>
        type.includes('[') ? [] : [[field, figures[type] ?? small]],
      );
      const clock = 'time_boot_ms' in layout && { time_boot_ms: fc.nat(2000) };
      return fc.record({ ...Object.fromEntries(fields), ...clock, name: fc.constant(name) });
    });
    const alpha = vehicle('alpha', { upload: 'mavlink' });
    const rig = await new Rig(mission([alpha], [target('a', 300, 0)])).pass(2);
    await rig.fly('alpha', 100, 0);
    const heard = new Set<string>();
    const needs = ['battery', 'fix', 'phase', 'lean', 'glitch', 'wind'] as const;
    // Fixes at random soon pass for a second vehicle, after which a session hears nothing.
    for (const some of fc.sample(
      fc.array(fc.oneof(...messages), { minLength: 40, maxLength: 40 }),
      { seed: 25, numRuns: 150 },
    )) {
      const channel = new Channel('a test');
      const session = new Session(new Peer(channel, FROM.system), alpha, [...needs], (event) => {
        heard.add(event.type);
        rig.send(event);
      });
      for (const message of [{ name: 'HEARTBEAT', autopilot: 3 }, ...some])
        channel.receive(frameOf(message as Draft, FROM, 0), true);
      session.close();
      await rig.pass();
    }
    assert.deepEqual([...heard].sort(), ['autopilot', 'battery', 'fix', 'lean', 'wind_estimate']);
  });
});

describe('frames that come out of turn', () => {
  it('are stale only if one of their own kind has overtaken them', () => {
    const channel = new Channel('a test');
    const stale: number[] = [];
    new Peer(channel, FROM.system).listen(
      (message, isStale) => isStale && 'seq' in message && stale.push(message.seq),
    );
    const receive = (message: Draft, sequence: number) =>
      channel.receive(frameOf(message, FROM, sequence), true);
    receive({ name: 'HEARTBEAT', autopilot: 3 }, 3);
    for (const seq of [1, 255, 2, 5, 4]) receive({ name: 'MISSION_CURRENT', seq }, seq);
    assert.deepEqual(stale, [255, 4]);
  });
});
