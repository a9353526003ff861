import path from 'node:path';
import { InputError } from '../input-error';
import { Database } from '../database';
import { Flusher } from './flusher';
import { type Lock, lockFolder } from './folder-lock';
import { FORMAT_VERSION, replaceContents, upgradeFrom, writeChanges } from './format';
import { endRecovery, recoveryOf, withRevisionLifted } from './recovery';
import { createEmpty, examine, logOf, unusedName, writeWhole } from './state-file';
import type { StoredState, StoredVehicle, Store } from './store';

const NO_SPACE = ['ENOSPC', 'EDQUOT'];

/** Followers count on its revisions rising. Its drain may have been the day's, so half is kept. */
function carriedOver({ name, revision, time, battery }: StoredVehicle): StoredVehicle {
  return {
    name,
    revision,
    status: 'unavailable',
    ahead: [],
    recalled: false,
    time,
    whereabouts: { airborne: false },
    battery: { offset: 0, drain: (1 + battery.drain) / 2 },
  };
}

/** Keeps a mission in a folder, which is this store's alone until it closes or its process dies. */
export class SqliteStore implements Store {
  restored: StoredState = { targets: [], vehicles: [] };
  damage?: string;
  /** Where the mission before this one goes, if this one is new. */
  archive?: string;
  private readonly file: string;
  private readonly flusher: Flusher;
  /** What must be written before the first save. On a full disk it waits for a later one. */
  private readonly pendingWrites: (() => void)[] = [];
  /** From finding damage until the first save after it. */
  private recovering = false;
  private lock?: Lock;
  private database?: Database;

  /** A `missionId` other than the stored one starts a new mission. Without one, it goes on. */
  constructor(folder: string, missionId?: string) {
    this.file = path.resolve(folder, 'mission.db');
    this.flusher = new Flusher(logOf(this.file));
    try {
      this.claim(folder);
      this.restore(missionId);
    } catch (error) {
      this.close();
      if (error instanceof InputError) throw error;
      throw new InputError(folder, `cannot keep state here: ${(error as Error).message}`);
    }
    try {
      this.writePending();
    } catch {
      // `save` tries again, and reports it.
    }
  }

  save(changes: StoredState): void {
    this.writePending();
    this.transact((database) => writeChanges(database, changes));
    if (this.recovering) this.finishRecovery();
  }

  close(): void {
    for (const held of [this.database, this.lock]) held?.close();
    this.database = this.lock = undefined;
  }

  private claim(folder: string): void {
    try {
      this.lock = lockFolder(folder);
    } catch (error) {
      if (!NO_SPACE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      this.pendingWrites.push(() => (this.lock = lockFolder(folder)));
    }
  }

  private restore(missionId?: string): void {
    const { file, pendingWrites } = this;
    const finding = examine(file);
    const { contents } = finding;
    const recovery = recoveryOf(file, finding);
    if (recovery) {
      this.damage = recovery.message;
      this.recovering = true;
      pendingWrites.push(...recovery.steps);
    }
    if (!contents) pendingWrites.push(() => createEmpty(file));
    else {
      const { targets, vehicles, clock, version = FORMAT_VERSION } = contents;
      this.restored = { targets, vehicles, ...(clock && { clock }) };
      if (version < FORMAT_VERSION)
        pendingWrites.push(() => this.transact((database) => database.exec(upgradeFrom(version))));
      if (recovery) this.liftRevisions();
    }

    if (missionId === undefined || missionId === contents?.missionId) return;
    if (contents) {
      const archive = (this.archive = unusedName(file, 'archive'));
      pendingWrites.push(() => writeWhole(archive, (draft) => this.open().copyTo(draft)));
    }
    const fresh = { targets: [], vehicles: this.restored.vehicles.map(carriedOver) };
    this.restored = fresh;
    pendingWrites.push(
      () => this.transact((database) => replaceContents(database, { missionId, ...fresh })),
      // Or a tear in the log could bring the last mission back, or take this one's id.
      () => this.foldLog(),
    );
  }

  private liftRevisions(): void {
    const vehicles = (this.restored.vehicles = this.restored.vehicles.map(withRevisionLifted));
    this.pendingWrites.push(() =>
      this.transact((database) => writeChanges(database, { targets: [], vehicles })),
    );
  }

  private finishRecovery(): void {
    try {
      this.foldLog();
      endRecovery(this.file);
      this.recovering = false;
    } catch {
      // The save itself has succeeded, and the next one tries this again.
    }
  }

  /** Moves all that is saved from the log into the file, and waits for the disk. */
  private foldLog(): void {
    this.open().exec('PRAGMA wal_checkpoint(TRUNCATE)');
  }

  private writePending(): void {
    for (; this.pendingWrites.length > 0; this.pendingWrites.shift()) this.pendingWrites[0]();
  }

  private open(): Database {
    this.database ??= new Database(this.file);
    // Exclusive, so that the log needs no shared-memory file. A commit is then safe with the kernel
    // when it returns, and waits for no disk.
    this.database.exec(
      'PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL',
    );
    return this.database;
  }

  private transact(write: (database: Database) => void): void {
    const database = this.open();
    database.transact(() => write(database));
    this.flusher.request();
  }
}
