import { DatabaseSync } from '@photostructure/sqlite';
import assert from 'node:assert/strict';
import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { SqliteStore } from '../../src/state/sqlite-store';
import type { StoredState } from '../../src/state/store';
import { folderWith } from '../support/files';
import { BATCH, numbered, target, vehicle } from './samples';

const EMPTY = { targets: [], vehicles: [] };

describe('the SQLite store', () => {
  let folder: string;
  let file: string;
  const children: ChildProcess[] = [];
  beforeEach(() => (file = path.join((folder = folderWith()), 'mission.db')));
  afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

  /** Opens, saves and closes. */
  function session(saves: StoredState[] = [], missionId?: string) {
    const store = new SqliteStore(folder, missionId);
    for (const changes of saves) store.save(changes);
    store.close();
    return store;
  }

  function runSql(sql: string) {
    const database = new DatabaseSync(file);
    database.exec(sql);
    database.close();
  }

  /** The bytes of the files whose names begin with `stem`, by the rest of their names. */
  function filesOf(stem: string) {
    const names = fs.readdirSync(folder).filter((name) => name.startsWith(path.basename(stem)));
    return names.map((name) => [name.split('.db')[1], fs.readFileSync(path.join(folder, name))]);
  }

  /** As a crash leaves it, with the saves still in the log. */
  function crashAfter(saves: StoredState[]) {
    const running = folderWith();
    const store = new SqliteStore(running);
    for (const changes of saves) store.save(changes);
    fs.cpSync(running, folder, { recursive: true });
    store.close();
  }

  function scribble(name: string, at: number) {
    fs.writeFileSync(name, fs.readFileSync(name).fill('x', at, at + 64));
  }

  function startSaver(prefix: string[] = [], ...args: string[]) {
    const saver = [process.execPath, '-r', 'ts-node/register', path.join(__dirname, 'saver.ts')];
    const [command, ...rest] = [...prefix, ...saver, folder, ...args];
    const child = spawn(command, rest, { stdio: ['pipe', 'pipe', 'inherit'] });
    children.push(child);
    const closed = once(child, 'close');
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const hear = async (): Promise<string | undefined> => (await lines.next()).value;
    return {
      hear,
      save: (times = 1) => (child.stdin.write('\n'.repeat(times)), hear()),
      kill: () => (child.kill('SIGKILL'), closed),
      limit: (bytes: string) =>
        execFileSync('prlimit', [`--pid=${child.pid}`, `--fsize=${bytes}:`]),
    };
  }

  it('gives back the last of what was saved, in the order first saved', () => {
    const [visited, merged] = [
      target('Zürich 🚁', { visitor: 'alpha' }),
      target('a', { mergedInto: 'b' }),
    ];
    const first = session([
      { targets: [target('Zürich 🚁'), merged], vehicles: [vehicle(1)] },
      { targets: [visited], vehicles: [vehicle(2)] },
    ]);
    assert.deepEqual([first.restored, first.damage], [EMPTY, undefined]);
    assert.deepEqual(session().restored, { targets: [visited, merged], vehicles: [vehicle(2)] });
  });

  it("keeps a vehicle's way to its next stop, and its wait", () => {
    const from = { latitude: 47.4, longitude: 8.55, altitude: 30 };
    const wait = { place: { latitude: 47.42, longitude: 8.55 }, seconds: 20, before: 1 };
    const flying = { ...vehicle(1), course: { from, corners: [{ ...from, altitude: 75 }], wait } };
    session([{ targets: [], vehicles: [flying] }]);
    assert.deepEqual(session().restored!.vehicles, [flying]);
  });

  it('saves nothing of changes that it could not read back', () => {
    const store = new SqliteStore(folder);
    assert.throws(
      () => store.save({ targets: [target('a')], vehicles: [vehicle(NaN)] }),
      /revision/,
    );
    store.save(numbered(1));
    store.close();
    assert.deepEqual(session().restored, numbered(1));
  });

  it('upgrades a file of format 1 in one step, and then keeps terms, packs and the clock beside all that it had', () => {
    runSql(fs.readFileSync(path.join(__dirname, 'version-1.sql'), 'utf8'));
    const terms = { notBefore: 5, deadline: 2e9, required: true, needs: ['thermal', 'zoom'] };
    const news = {
      targets: [{ target: { ...target('task').target, ...terms } }],
      vehicles: [
        {
          ...vehicle(1),
          name: 'new',
          packs: { swaps: 1, lowest: 0.3, swappedHere: false, swapSince: 40 },
        },
      ],
      clock: { startTime: 1.9e9, seconds: 60, time: 160 },
    };
    const { restored: old } = session([news]);
    assert.equal(old.targets.length, 4);
    assert.equal(fs.readFileSync(file).readUInt32BE(60), 2);
    const { restored, damage } = session();
    assert.equal(damage, undefined);
    assert.deepEqual(restored, {
      targets: [...old.targets, ...news.targets],
      vehicles: [...old.vehicles, ...news.vehicles],
      clock: news.clock,
    });
    session([], 'another mission');
    assert.equal(session().restored.clock, undefined);
  });

  it('opens a file of format 2 whole', () => {
    runSql(fs.readFileSync(path.join(__dirname, 'version-2.sql'), 'utf8'));
    const { targets, vehicles, clock } = session([numbered(8)], 'north-field').restored;
    const place = { id: 'task', latitude: 47.401, longitude: 8.551, reward: 2.5, dwell: 10 };
    const terms = {
      notBefore: 120,
      deadline: 1900000900,
      required: true,
      needs: ['thermal', 'zoom'],
    };
    assert.deepEqual(targets, [{ target: { ...place, ...terms } }]);
    assert.deepEqual(clock, { startTime: 1.9e9, seconds: 60, time: 160 });
    assert.deepEqual(vehicles[0].course?.holds, [['task', 41.5]]);
    assert.deepEqual(vehicles[0].packs, { swaps: 1, lowest: 0.8, swappedHere: false });
  });

  it('opens a file of format 1 whole', () => {
    runSql(fs.readFileSync(path.join(__dirname, 'version-1.sql'), 'utf8'));
    const at = (latitude: number, longitude: number) => ({ latitude, longitude });
    const { restored, damage, archive } = session([numbered(8)], 'north-field');
    assert.deepEqual([damage, archive], [undefined, undefined]);
    assert.deepEqual(restored.targets, [
      { target: { id: 'open', ...at(47.401, 8.551), reward: 2.5, dwell: 10 } },
      { target: { id: 'done', ...at(47.402, 8.552), reward: 1, dwell: 0 }, visitor: 'alpha' },
      { target: { id: 'twin', ...at(47.401, 8.551), reward: 1, dwell: 0 }, mergedInto: 'open' },
      { target: { id: 'gone', ...at(47.403, 8.553), reward: 0, dwell: 0 } },
    ]);
    assert.deepEqual(restored.vehicles, [
      {
        ...{ name: 'alpha', revision: 7, status: 'planned', ahead: ['open'], recalled: false },
        time: 120.5,
        whereabouts: {
          ...{ home: at(47.4, 8.55), pad: at(47.4001, 8.55), position: at(47.402, 8.552) },
          ...{ groundAltitude: 488, airborne: true },
        },
        battery: { charge: 0.62, offset: 0.3, drain: 1.15 },
      },
      {
        ...{ name: 'bravo', revision: 2, status: 'idle', ahead: [], recalled: true, time: 90 },
        whereabouts: { airborne: false },
        battery: { offset: 0, drain: 1 },
      },
    ]);
  });

  for (const [how, leave] of Object.entries({ closed: session, crashed: crashAfter })) {
    it(`refuses a newer format that ${how}, and leaves it untouched`, () => {
      leave([numbered(1)]);
      const bytes = fs.readFileSync(file);
      if (how === 'closed') runSql('PRAGMA user_version = 3');
      else fs.writeFileSync(file, bytes.fill(3, 63, 64));
      const before = filesOf(file);
      assert.throws(session, { name: 'InputError', message: /newer Sortie.*format 3/ });
      assert.deepEqual(filesOf(file), before);
    });
  }

  const saves = [1, 2, 3].map(numbered);
  for (const [fault, spoil] of Object.entries({
    'is no database': () => fs.writeFileSync(file, 'flight notes'),
    'is empty': () => (crashAfter(saves), fs.truncateSync(file)),
    'is cut short': () => (session(saves), fs.truncateSync(file, 9000)),
    'has a bad page': () => (session(saves), scribble(file, 3 * 4096)),
    'has a bad header and a log': () => (crashAfter(saves), scribble(file, 0)),
    'has only its log left': () => (crashAfter(saves), fs.rmSync(file)),
    'has a bad log header': () => (crashAfter(saves), scribble(`${file}-wal`, 8)),
    'has a hole in its log': () => (crashAfter(saves), scribble(`${file}-wal`, 6000)),
    "is another program's": () => runSql('CREATE TABLE recipes (name)'),
    'has a bad target': () => (session(saves), runSql('UPDATE targets SET latitude = 91')),
    'has a bad vehicle': () => (session(saves), runSql("UPDATE vehicles SET state = '{}'")),
  })) {
    it(`sets aside a file that ${fault}, byte for byte, and goes on`, () => {
      spoil();
      const before = filesOf(file);
      const { restored, damage = '' } = session([numbered(9)]);
      assert.deepEqual(restored, EMPTY);
      const [, aside] = /is set aside as (.*)/.exec(damage) ?? assert.fail('no damage is named');
      assert.deepEqual(filesOf(aside), before);
      const next = session();
      assert.deepEqual([next.restored, next.damage], [numbered(9), undefined]);
    });
  }

  it('never puts one damaged file over another', () => {
    for (const text of ['first', 'second']) {
      fs.writeFileSync(file, text);
      session();
    }
    assert.deepEqual(
      filesOf('damaged')
        .map(([, bytes]) => `${bytes}`)
        .sort(),
      ['first', 'second'],
    );
  });

  it('takes a log that ends in half a save for a crash, not for damage', () => {
    crashAfter(saves);
    fs.truncateSync(`${file}-wal`, fs.statSync(`${file}-wal`).size - 100);
    const { restored, damage } = session();
    assert.deepEqual([restored.vehicles, damage], [[vehicle(2)], undefined]);
  });

  it('loses only the last save, whichever of its blocks did not reach the disk', () => {
    const log = `${file}-wal`;
    crashAfter(saves.slice(0, 2));
    const lastSaveAt = fs.statSync(log).size;
    for (const name of [file, log]) fs.rmSync(name);
    crashAfter(saves);
    const [main, whole] = [file, log].map((name) => fs.readFileSync(name));
    assert.ok(whole.length - lastSaveAt > 2 * 4096);
    for (let at = lastSaveAt; at < whole.length; at += 1024) {
      const torn = Buffer.from(whole).fill(0, at, Math.min(whole.length, at + 4096));
      fs.writeFileSync(file, main);
      fs.writeFileSync(log, torn);
      const { restored, damage } = session();
      const saved = torn.equals(whole) ? 3 : 2;
      assert.deepEqual(
        [restored.vehicles, restored.targets.length, damage],
        [[vehicle(saved)], saved * BATCH, undefined],
      );
    }
  });

  it('forgets a learned drain over a few missions', () => {
    session(
      [{ targets: [], vehicles: [{ ...vehicle(1), battery: { offset: 0, drain: 4 } }] }],
      '0',
    );
    const drains = [...'12345678'].map((id) => session([], id).restored.vehicles[0].battery.drain);
    assert.ok(drains[0] === 2.5 && drains[7] < 1.02, `${drains}`);
  });

  it('is not stopped by a damaged lock file', () => {
    session([numbered(1)]);
    fs.writeFileSync(path.join(folder, 'lock'), 'x'.repeat(5000));
    assert.deepEqual(session().restored, numbered(1));
  });

  it('names a folder that cannot be made', () => {
    fs.writeFileSync(file, '');
    assert.throws(() => new SqliteStore(file), {
      name: 'InputError',
      message: /cannot keep state/,
    });
  });

  it('archives the mission when its id changes, and keeps only revisions and half the drain', () => {
    assert.equal(session([numbered(4)], 'monday').archive, undefined);
    for (const same of ['monday', undefined])
      assert.deepEqual(session([], same).restored, numbered(4));

    const { restored, archive } = session([], 'tuesday');
    const forgotten = { status: 'unavailable', ahead: [], recalled: false };
    const kept = { whereabouts: { airborne: false }, battery: { offset: 0, drain: 1.1 } };
    assert.deepEqual(restored, {
      targets: [],
      vehicles: [{ ...vehicle(4), ...forgotten, ...kept }],
    });
    const again = session([], 'tuesday');
    assert.deepEqual([again.restored, again.archive], [restored, undefined]);

    fs.renameSync(archive!, file);
    assert.deepEqual(session([], 'monday').restored, numbered(4));
  });

  it('keeps a second process out, and loses no save when the first is killed', async () => {
    for (const savesBeforeKill of [1, 37, 400]) {
      const saver = startSaver();
      await saver.hear();
      assert.throws(session, { name: 'InputError', message: /another node is using/ });
      let last = await saver.save(5000);
      for (let count = 1; count < savesBeforeKill; count++) last = await saver.hear();
      await saver.kill();
      for (let line; (line = await saver.hear());) last = line;

      const { restored, damage } = session();
      assert.equal(damage, undefined);
      const [{ revision }] = restored.vehicles;
      assert.ok(revision >= Number(last));
      assert.equal(restored.targets.length, revision * BATCH, 'a save is there in part');
    }
  });

  describe('when no file can grow', () => {
    const FULL = ['prlimit', '--fsize=0:'];
    before(function () {
      if (spawnSync('prlimit', ['--version']).status !== 0) this.skip();
    });

    it('starts, throws from save, and saves again whenever there is room', async () => {
      const saver = startSaver(FULL);
      assert.equal(await saver.hear(), '0');
      for (const number of ['1', '2']) {
        saver.limit('0');
        assert.equal(await saver.save(), 'failed');
        saver.limit('unlimited');
        assert.equal(await saver.save(), number);
      }
      await saver.kill();
      assert.equal(session().restored.targets.length, 2 * BATCH);
    });

    it('still restores a mission', async () => {
      crashAfter(saves);
      assert.equal(await startSaver(FULL).hear(), `${3 * BATCH}`);
    });

    it('recovers from a torn log, and touches it only once its copy is whole', async () => {
      crashAfter(saves);
      const log = `${file}-wal`;
      const { size } = fs.statSync(log);
      fs.rmSync(log);
      crashAfter([...saves, numbered(4), numbered(5)]);
      scribble(log, size + 100);
      const before = filesOf(file);
      for (const killed of [true, false]) {
        const saver = startSaver(FULL);
        assert.equal(await saver.hear(), `${3 * BATCH}`);
        for (const room of ['0', '10000']) {
          saver.limit(room);
          assert.equal(await saver.save(), 'failed');
          assert.deepEqual([filesOf(file), filesOf('damaged'), filesOf('draft')], [before, [], []]);
        }
        if (!killed) {
          saver.limit('unlimited');
          assert.ok(Number(await saver.save()) > 5);
        }
        await saver.kill();
      }
      const { restored, damage } = session();
      assert.deepEqual([restored.targets.length, damage], [4 * BATCH, undefined]);
      assert.deepEqual(filesOf('damaged'), before);
    });

    it('starts a new mission, and archives the old one once there is room', async () => {
      session(saves, 'monday');
      const saver = startSaver(FULL, 'tuesday');
      assert.equal(await saver.hear(), '0');
      assert.equal(await saver.save(), 'failed');
      saver.limit('unlimited');
      assert.equal(await saver.save(), '4');
      await saver.kill();
      assert.deepEqual(session([], 'tuesday').restored, numbered(4));
      assert.equal(filesOf('archive').length, 1);
    });
  });
});
