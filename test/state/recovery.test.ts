import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mock } from 'node:test';
import { Database } from '../../src/database';
import { SqliteStore } from '../../src/state/sqlite-store';
import type { StoredState } from '../../src/state/store';
import { folderWith } from '../support/files';
import { mission, ring, vehicle as aircraft } from '../support/missions';
import { Rig } from '../support/rig';
import { numbered, vehicle } from './samples';

type Files = Record<string, Buffer>;

const [FILE, LOG] = ['mission.db', 'mission.db-wal'];
const [HEADER_BYTES, FRAME_BYTES] = [32, 24 + 4096];

function filesIn(folder: string): Files {
  // To close the lock file would release the lock.
  const names = fs.readdirSync(folder).filter((name) => name !== 'lock');
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name))]));
}

function session(folder: string, saves: StoredState[] = [], missionId?: string) {
  const store = new SqliteStore(folder, missionId);
  for (const changes of saves) store.save(changes);
  store.close();
  return store;
}

/** As the node's saves are: each has the clock and the vehicle, and only some have targets. */
function save(number: number): StoredState {
  const clock = { startTime: 1.9e9, seconds: number, time: number };
  return { ...numbered(number), ...(number % 3 !== 1 && { targets: [] }), clock };
}

const firstSaves = (count: number) => Array.from({ length: count }, (_, index) => save(index + 1));

/** The files as a crash leaves them, and the length of the log after each save. */
function crashAfter(saves: StoredState[], folder = folderWith(), missionId?: string) {
  const store = new SqliteStore(folder, missionId);
  const ends = saves.map((changes) => {
    store.save(changes);
    return fs.statSync(path.join(folder, LOG)).size;
  });
  const files = filesIn(folder);
  store.close();
  return { files, ends };
}

function torn(files: Files, at: number, bytes = 64, filling: string | number = 'x'): Files {
  const log = Buffer.from(files[LOG]);
  return { ...files, [LOG]: log.fill(filling, at, Math.min(log.length, at + bytes)) };
}

/** It holds the first `count` saves and nothing else, but for a revision above all that were made. */
function assertRecovered({ restored, damage }: SqliteStore, count: number, made: number) {
  const kept = firstSaves(count);
  assert.match(damage ?? '', /its log is torn.*The last saves may be missing/);
  assert.deepEqual(
    [restored.targets, restored.clock],
    [kept.flatMap(({ targets }) => targets), kept.at(-1)?.clock],
  );
  assert.equal(restored.vehicles.length, Math.min(1, count));
  for (const found of restored.vehicles) {
    assert.ok(found.revision > made);
    assert.deepEqual(found, vehicle(found.revision));
  }
}

/** The folder has one copy of the damaged files, and the alarm names it. */
function assertCopied(folder: string, damaged: Files, { damage }: SqliteStore) {
  const name = path.basename(damage!.split('is set aside as ')[1]);
  const copies = Object.entries(filesIn(folder)).filter(([one]) => one.startsWith('damaged'));
  assert.deepEqual(Object.fromEntries(copies), {
    [name]: damaged[FILE],
    [`${name}-wal`]: damaged[LOG],
  });
}

describe('a torn log', () => {
  afterEach(() => mock.restoreAll());

  const TEARS: Record<string, (files: Files, frame: number) => Files> = {
    'a page is scribbled on': (files, frame) => torn(files, frame + 2000),
    'a checksum is wrong': (files, frame) => torn(files, frame + 16, 8),
    'a frame is zeros': (files, frame) => torn(files, frame, FRAME_BYTES, 0),
    "a frame's header is garbage": (files, frame) => torn(files, frame, 24),
  };
  for (const [how, tear] of Object.entries(TEARS)) {
    it(`gives back every save before the frame where ${how}, whichever that is`, () => {
      const { files, ends } = crashAfter(firstSaves(6));
      for (let frame = HEADER_BYTES; frame < ends[4]; frame += FRAME_BYTES) {
        const damaged = tear(files, frame);
        const folder = folderWith(damaged);
        const store = session(folder, [{ targets: [], vehicles: [vehicle(9)] }]);
        assertRecovered(store, ends.filter((end) => end <= frame).length, 6);
        assertCopied(folder, damaged, store);
        const { restored, damage } = session(folder);
        assert.deepEqual(
          [restored, damage],
          [{ ...store.restored, vehicles: [vehicle(9)] }, undefined],
        );
      }
    });

    it(`raises no alarm if ${how} in the last save alone`, () => {
      const { files, ends } = crashAfter(firstSaves(4));
      for (let frame = ends[2]; frame < ends[3]; frame += FRAME_BYTES) {
        const { restored, damage } = session(folderWith(tear(files, frame)));
        assert.deepEqual([restored.vehicles, damage], [[vehicle(3)], undefined]);
      }
    });
  }

  it('raises the alarm if the last two saves are both torn', () => {
    const { files, ends } = crashAfter(firstSaves(6));
    assertRecovered(session(folderWith(torn(torn(files, ends[4] - 99), ends[5] - 99))), 4, 6);
  });

  it('keeps what the file itself holds, if its header is bad', () => {
    const running = folderWith();
    session(running, firstSaves(4));
    const damaged = torn(crashAfter([save(5), save(6)], running).files, 0, 8);
    const folder = folderWith(damaged);
    const store = session(folder);
    assertRecovered(store, 4, 6);
    assert.match(store.damage!, /recovered: 40 targets and 1 vehicle\./);
    assertCopied(folder, damaged, store);
  });

  it('loses nothing that a checkpoint had moved into the file', () => {
    const running = folderWith();
    const { files, ends } = crashAfter(firstSaves(8), running);
    const folded = { ...files, [FILE]: filesIn(running)[FILE] };
    for (let frame = HEADER_BYTES; frame < ends[6]; frame += FRAME_BYTES) {
      const folder = folderWith(torn(folded, frame + 2000));
      // The second reads what the first has left.
      for (let start = 0; start < 2; start++) assertRecovered(session(folder), 8, 8);
    }
  });

  it('never brings back the mission before', () => {
    const running = folderWith();
    session(running, [numbered(50)], 'monday');
    const { files } = crashAfter(firstSaves(3), running, 'tuesday');
    for (const missionId of ['tuesday', undefined]) {
      const store = session(folderWith(torn(files, HEADER_BYTES + 2000)), [], missionId);
      assert.ok(store.damage);
      assert.deepEqual([store.restored.targets, store.archive], [[], undefined]);
    }
  });

  it('hands its revisions on to a new mission, and what was recovered to the archive', () => {
    const { files, ends } = crashAfter(firstSaves(6), folderWith(), 'monday');
    const { restored, archive } = session(folderWith(torn(files, ends[3] + 99)), [], 'tuesday');
    assert.deepEqual(restored.targets, []);
    assert.ok(restored.vehicles[0].revision > 6);
    const archived = session(folderWith({ [FILE]: fs.readFileSync(archive!) }));
    assert.equal(archived.restored.targets.length, 40);
  });

  it('is recovered in a file of format 1', () => {
    const running = folderWith();
    const database = new Database(path.join(running, FILE));
    database.exec(fs.readFileSync(path.join(__dirname, 'version-1.sql'), 'utf8'));
    database.close();
    const folder = folderWith(torn(crashAfter(firstSaves(2), running).files, HEADER_BYTES + 99));
    const { restored, damage } = session(folder, [save(1)]);
    assert.deepEqual([restored.targets.length, Boolean(damage)], [4, true]);
    assert.equal(session(folder).restored.targets.length, 24);
  });

  it('leaves the dispatcher its alarm, and revisions above all that it had published', async () => {
    const given = mission([aircraft('alpha')], ring(4, 500));
    const running = folderWith();
    const first = new SqliteStore(running);
    const before = await new Rig(given, { store: first }).pass(2);
    const { size } = fs.statSync(path.join(running, LOG));
    before.send({ type: 'command', command: 'recall' });
    await before.pass(3);
    const store = new SqliteStore(folderWith(torn(filesIn(running), size + 99)));
    first.close();
    assert.equal(store.restored.vehicles.length, 1);
    const after = await new Rig(given, { store }).pass(2);
    store.close();
    assert.ok(after.route('alpha').revision > before.route('alpha').revision);
    assert.deepEqual(after.alarms, ['state_damaged']);
  });

  /** What a crash would leave before and after each change that the start makes to the folder. */
  function momentsOfStart(damaged: Files): Files[] {
    const folder = folderWith(damaged);
    const moments: Files[] = [];
    for (const name of ['writeFileSync', 'renameSync', 'truncateSync', 'rmSync'] as const) {
      const real = fs[name] as (...args: unknown[]) => void;
      mock.method(fs, name, (...args: unknown[]) => {
        moments.push(filesIn(folder));
        real(...args);
        moments.push(filesIn(folder));
      });
    }
    const store = new SqliteStore(folder);
    mock.restoreAll();
    moments.push(filesIn(folder));
    store.close();
    assert.ok(moments.length > 8);
    return moments;
  }

  it('is recovered all the same after a crash at any step of the recovery', () => {
    const { files, ends } = crashAfter(firstSaves(6));
    const damaged = torn(files, ends[3] + 99);
    for (const moment of momentsOfStart(damaged)) {
      const folder = folderWith(moment);
      const store = session(folder, [save(7)]);
      assertRecovered(store, 4, 6);
      assertCopied(folder, damaged, store);
      assert.equal(session(folder).damage, undefined);
    }
  });

  it('is set aside with a file that is beyond recovery, after a crash at any step too', () => {
    const { files, ends } = crashAfter(firstSaves(6));
    const damaged = { ...torn(files, ends[3] + 99), [FILE]: Buffer.from('flight notes') };
    for (const moment of momentsOfStart(damaged)) {
      const folder = folderWith(moment);
      const store = session(folder);
      assert.match(store.damage ?? '', /starts with no state/);
      assertCopied(folder, damaged, store);
    }
  });
});
