// The rows and features of a file that give no target.
import { InputError } from '../../input-error';
import { FileFault } from '../bounds';
import { folded, quote } from '../cells';
import type { WarnOf } from '../warnings';
import type { Entry } from './entry';
import { truthIn } from './terms/truth';

const MOST_NAMED = 10;

export type Unplaced = Omit<Entry, 'position'>;

export function isMarkedRequired({ required, headings }: Unplaced): boolean | undefined {
  return truthIn('required', required, folded(headings?.required ?? ''));
}

function nameOf({ id, title = id }: Unplaced): string {
  return title ? quote(title) : '';
}

/** One that is lost is named, and refuses its file only if it is required or has much company. */
export class Skipped {
  private readonly unplaced = { count: 0, place: '', cause: '', named: [] as string[] };
  private readonly faulty: { fault: InputError; name: string }[] = [];

  constructor(private readonly areAllRequired: boolean) {}

  get faults(): number {
    return this.faulty.length;
  }

  /** It has no position, as a note or a total has none. */
  lacksPosition(entry: Unplaced, cause: string): void {
    const [{ place }, name, { named }] = [entry, nameOf(entry), this.unplaced];
    if (isMarkedRequired(entry) ?? (this.areAllRequired && name !== ''))
      throw new FileFault(place, `${cause}, and the target ${name && `${name} `}is required`);
    if (this.unplaced.count++ === 0) Object.assign(this.unplaced, { place, cause });
    const where = place.replace(/^.*:(?=\d+$)/s, 'line ').replace(/^.*: /s, '');
    if (named.length < MOST_NAMED) named.push(name ? `${name} (${where})` : where);
  }

  /** Any fault that is not of this one target alone is thrown on. */
  hasFault(entry: Unplaced, fault: unknown): void {
    if (!(fault instanceof InputError) || fault instanceof FileFault) throw fault;
    const name = nameOf(entry);
    if (!(isMarkedRequired(entry) ?? this.areAllRequired))
      return void this.faulty.push({ fault, name });
    fault.message += `; the target ${name && `${name} `}is required, so it is not skipped`;
    throw fault;
  }

  /** Call once. `sound` is how many targets the file has given. */
  finish(file: string, sound: number, warn: WarnOf): void {
    const { faulty } = this;
    const { count, place, cause, named } = this.unplaced;
    if (faulty.length > sound) {
      const [{ fault, name }] = faulty;
      if (name) fault.message += ` (in ${name})`;
      throw fault;
    }
    if (count > 0 && sound === 0)
      throw new InputError(place, `${cause}, and nothing else in the file has a position`);
    for (const { fault, name } of faulty)
      warn(
        `${fault.message}; ${name || 'this target'} is skipped`,
        'faulty targets that are skipped',
      );
    if (count === 0) return;
    const which = `${named.join(', ')}${count > named.length ? ' and more' : ''}`;
    warn(`${file}: skipped ${count} row(s) or feature(s) without a position: ${which}`);
  }
}
