import type { Warn } from '../source';

/** Something that may happen many times in a log, as what to say of its count. */
export type Kind = (count: string) => string;

/** Gathers what is wrong with a log, to give one warning for each kind. */
export class Notes {
  private readonly kinds = new Map<Kind | string, { count: number; line: number }>();

  constructor(readonly file: string) {}

  /** A line of 0 is none, as in a binary log. */
  placeOf(line: number): string {
    return line > 0 ? `${this.file}:${line}` : this.file;
  }

  add(kind: Kind | string, line = 0, count = 1): void {
    const known = this.kinds.get(kind);
    if (known) known.count += count;
    else this.kinds.set(kind, { count, line });
  }

  countOf(kind: Kind): number {
    return this.kinds.get(kind)?.count ?? 0;
  }

  forget(kind: Kind): void {
    this.kinds.delete(kind);
  }

  /** Each warning names the line at which its kind was first seen. */
  report(warn: Warn): void {
    for (const [kind, { count, line }] of this.kinds) {
      const text = typeof kind === 'string' ? kind : kind(Math.ceil(count).toLocaleString('en'));
      warn(`${this.placeOf(line)}: ${text}`);
    }
  }
}
