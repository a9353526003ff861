// The only file that knows the SQLite package. Its prepared statements keep a closed file open and
// locked until they are garbage-collected, so values pass through SQL functions instead.
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

type Value = string | number | null;
export type Row = Record<string, Value>;

export class Database {
  private readonly connection: DatabaseSyncInstance;
  private table: Value[][] = [];

  constructor(file: string | URL, options: { readOnly?: boolean } = {}) {
    this.connection = new DatabaseSync(file, options);
    this.connection.function('cell', (row: number, column: number) => this.table[row][column]);
    this.connection.function('emit', { varargs: true }, (...row: Value[]) => this.table.push(row));
  }

  exec(sql: string): void {
    this.connection.exec(sql);
  }

  /** `source` is whatever may follow FROM. */
  select(columns: readonly string[], source: string): Row[] {
    this.table = [];
    this.exec(`SELECT emit(${columns.join()}) FROM ${source}`);
    return this.table.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  }

  /** Inserts each row, or updates in place the one with its key. */
  put(table: string, columns: readonly string[], rows: readonly Row[]): void {
    this.table = rows.map((row) => columns.map((name) => row[name]));
    this.exec(`
      INSERT INTO ${table} (${columns.join()})
      SELECT ${columns.map((_, column) => `cell(value, ${column})`).join()}
      FROM json_each('[${[...rows.keys()].join()}]') WHERE true
      ON CONFLICT DO UPDATE SET ${columns.map((name) => `${name} = excluded.${name}`).join()}`);
  }

  /** All of `work` or none of it. */
  transact(work: () => void): void {
    try {
      this.exec('BEGIN');
      work();
      this.exec('COMMIT');
    } finally {
      if (this.connection.isTransaction) this.exec('ROLLBACK');
    }
  }

  copyTo(file: string): void {
    this.exec(`VACUUM INTO '${file.replaceAll("'", "''")}'`);
  }

  close(): void {
    this.connection.close();
  }
}
