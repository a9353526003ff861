// Flight logs in CSV or TSV, such as Airdata's.

import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { rangeFault } from '../../mission/target-rules';
import { quote, typedAmount } from '../cells';
import { widthFault } from '../table';
import { type Column, type Layout, layoutOf, MOTION } from './columns';
import type { LogInput } from './input';
import { firstLines } from './lines';
import type { Kind } from './notes';
import type { FlightLogOptions } from './options';
import { type Fix, Recording } from './recording';
import { forEachLogRow } from './table-rows';

const UNKNOWN = /^(|nan|n\/?a|null)$/i;
const THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** What MAVLink, and tables made from it, have for a value that is not measured. */
const NO_CURRENT = -1;
const NO_VOLTAGE = 65.535;
/** If time goes back at more than this share of its rows, a table is not in order. */
const MOST_BACKWARD = 0.25;

/** Any logger writes a row twice now and then. */
const MOST_REPEATED = 0.01;

const REPEATED: Kind = (count) =>
  `${count} row(s) repeat the time of the row before, and their power is averaged; if they are ` +
  'other packs, every power is too low: name the column that tells them with --column pack=HEADING';

/** `thousands` is the mark that is not the table's decimal one, which settles what 1,250 means. */
function amountOf(cell: string, thousands?: string): number {
  if (thousands && cell[cell.length - 4] === thousands && THOUSANDS.test(cell)) {
    return Number(cell.replace(thousands, ''));
  }
  // Nearly every cell is a plain decimal. The second character rules out the likes of 0x1F.
  const quick = cell.length === 1 || cell[1] <= '9' ? Number(cell) : NaN;
  return Number.isNaN(quick) ? typedAmount(cell) : quick;
}

/** A latitude has too many decimals for its mark to be mistaken. */
function thousandsBeside(latitude: string): string | undefined {
  if (/\.\d{4}/.test(latitude)) return ',';
  return /,\d{4}/.test(latitude) ? '.' : undefined;
}

class TableReader {
  private cells: string[] = [];
  private line = 0;
  private rows = 0;
  private placed = 0;
  /** The columns of motion in which no value has been seen. */
  private empty: (typeof MOTION)[number][] = [...MOTION];
  /** The time of each pack's latest row. */
  private readonly times = new Map<string, number>();
  /** The pack whose rows give the positions. */
  private leader?: string;
  private thousands?: string;
  private backward = 0;
  private disorder?: InputError;

  constructor(
    private readonly layout: Layout,
    private readonly recording: Recording,
  ) {}

  read(cells: string[], line: number): void {
    [this.cells, this.line] = [cells, line];
    const { header, columns } = this.layout;
    const misfit =
      cells.length !== header.cells.length &&
      widthFault(
        cells.map((cell) => cell.trim()),
        header,
      );
    if (misfit) throw this.fault(misfit);
    this.rows++;
    this.thousands ??= thousandsBeside(this.text(columns.latitude));
    const fix = this.fix();
    const pack = this.text(columns.pack);
    if (this.empty.length > 0) this.empty = this.empty.filter((key) => Number.isNaN(fix[key]));
    if (!Number.isNaN(fix.time + fix.latitude + fix.longitude + fix.altitude)) {
      this.placed++;
      this.leader ??= pack;
    }
    // The rows of further packs repeat the positions, and may all come after those of the first.
    const repeats = pack !== this.leader && fix.time <= (this.times.get(this.leader ?? '') ?? NaN);
    if (!repeats) this.recording.addFix(fix);
    this.readPacks(pack, fix.time);
  }

  /** Refuses a table that gave no motion, or is not in order of time. */
  check(): void {
    const { header, columns } = this.layout;
    const { notes } = this.recording;
    if (notes.countOf(REPEATED) <= MOST_REPEATED * this.rows) notes.forget(REPEATED);
    if (this.disorder && this.backward > MOST_BACKWARD * this.rows) throw this.disorder;
    if (this.placed >= 2) return;
    const cause =
      this.rows > 0 && this.empty.length > 0
        ? `the column ${columns[this.empty[0]]?.heading} is empty`
        : 'under two rows have a time and a position';
    throw new InputError(notes.placeOf(header.line), cause);
  }

  private fix(): Fix {
    const { columns } = this.layout;
    return {
      time: this.number(columns.time),
      latitude: this.degrees('latitude'),
      longitude: this.degrees('longitude'),
      altitude: this.number(columns.altitude),
      airspeed: this.number(columns.airspeed),
      speed: Math.hypot(this.number(columns.vx), this.number(columns.vy), this.number(columns.vz)),
      airborne: NaN,
      line: this.line,
    };
  }

  private readPacks(pack: string, time: number): void {
    const { packs } = this.layout;
    let metered = false;
    for (const { name, voltage, current, charge } of packs) {
      const [volts, amperes] = [this.number(voltage), this.number(current)];
      const reading = {
        time,
        volts: Math.abs(volts - NO_VOLTAGE) < 1e-4 ? NaN : volts,
        amperes: amperes === NO_CURRENT * (current?.factor ?? 1) ? NaN : amperes,
        charge: amountOf(this.text(charge).replace(/\s*%$/, '')) * (charge?.factor ?? 1),
      };
      const id = packs.length === 1 ? pack || name : `${name}${pack}`;
      this.recording.addReading(id, reading, this.line);
      metered ||= !Number.isNaN(volts * amperes);
    }
    if (metered) this.follow(pack, time);
  }

  private follow(pack: string, time: number): void {
    const last = this.times.get(pack) ?? NaN;
    if (time === last) this.recording.notes.add(REPEATED, this.line);
    if (time < last) {
      this.backward++;
      this.disorder ??= this.fault(`time goes back, from ${last} to ${time}`);
    }
    // Rows that the recording leaves out must not make this grow without limit.
    if (this.times.size < LIMITS.packsInLog || this.times.has(pack)) this.times.set(pack, time);
  }

  private text(column: Column | undefined): string {
    return column ? this.cells[column.index].trim() : '';
  }

  private number(column: Column | undefined): number {
    if (!column) return NaN;
    const cell = this.text(column);
    const value = amountOf(cell, this.thousands) * column.factor;
    if (Number.isFinite(value)) return value;
    if (UNKNOWN.test(cell)) return NaN;
    throw this.fault(`${column.heading} ${quote(cell)} is not a number`);
  }

  private degrees(quantity: 'latitude' | 'longitude'): number {
    const value = this.number(this.layout.columns[quantity]);
    const fault = !Number.isNaN(value) && rangeFault(quantity, value);
    if (!fault) return value;
    throw this.fault(`${fault}; if it is not in degrees, use --scale ${quantity}=FACTOR`);
  }

  private fault(cause: string): InputError {
    return new InputError(this.recording.notes.placeOf(this.line), cause);
  }
}

export function readTable(input: LogInput, options: FlightLogOptions): Recording {
  const recording = new Recording(input.file);
  const layout = layoutOf(firstLines(input), options, recording.notes);
  const reader = new TableReader(layout, recording);
  let last: [cells: string[], line: number] | undefined;
  forEachLogRow(input, layout.header, (...row) => {
    if (last) reader.read(...last);
    last = row;
  });
  // A logger that loses power stops in the middle of a line.
  if (last && last[0].length < layout.header.cells.length) {
    recording.notes.add('the last line is cut short, and is left out', last[1]);
  } else if (last) {
    reader.read(...last);
  }
  reader.check();
  return recording;
}
