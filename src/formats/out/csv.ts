import {
  arrivalsOf,
  type Mission,
  type NumberedRoute,
  type Plan,
  sortiesOf,
} from '../../mission/model';
import { roundDegrees } from './degrees';
import { leftOver } from './features';

const COLUMNS = [
  ...(['vehicle', 'sequence', 'kind', 'id', 'latitude', 'longitude', 'altitude'] as const),
  ...(['dwell', 'reward', 'reason', 'detail', 'start_s', 'arrival_s', 'sortie'] as const),
];

type Column = (typeof COLUMNS)[number] | 'title';
type Row = Partial<Record<Column, string | number>>;

const FORMULA = /^\s*[=+\-@']|^[\t\r\n]/;
/** Such as 007, 1E5 and 3-4, which a spreadsheet would show as 7, 100000 and a date. */
const NUMBER_OR_DATE = /^\s*\.?\d[\d\s.,:/e+%-]*$/i;
const SHOWN_AS_WRITTEN = /^(0|[1-9]\d{0,10})$/;

/** An apostrophe in front is how a spreadsheet is told that a cell is text. */
function textCell(text: string): string {
  const misread = FORMULA.test(text) || (NUMBER_OR_DATE.test(text) && !SHOWN_AS_WRITTEN.test(text));
  const cell = misread ? `'${text}` : text;
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

function line(row: Row, columns: Column[]): string {
  return columns
    .map((column) => row[column] ?? '')
    .map((value) => (typeof value === 'string' ? textCell(value) : roundDegrees(value)))
    .join();
}

function rowsOf({ route, number }: NumberedRoute): Row[] {
  const { vehicle, waypoints, targets, startS } = route;
  const arrivals = arrivalsOf(route);
  const byId = new Map(targets.map((target) => [target.id, target]));
  return waypoints.map(({ targetId: id, ...waypoint }, sequence) => ({
    vehicle,
    sortie: number,
    sequence,
    id,
    title: byId.get(id)?.title,
    reward: byId.get(id)?.reward,
    ...waypoint,
    start_s: Number(startS.toFixed(1)),
    arrival_s: Number(arrivals[sequence].toFixed(1)),
  }));
}

/** A row for each waypoint, then one for each target that is on no route. */
export function csv(mission: Mission, plan: Plan): string {
  const left = leftOver(mission, plan).map((target) => ({ kind: 'unassigned', ...target }));
  const rows: Row[] = [...sortiesOf(plan).flatMap(rowsOf), ...left];
  const columns: Column[] = rows.some(({ title }) => title) ? [...COLUMNS, 'title'] : COLUMNS;
  const text = [columns.join(), ...rows.map((row) => line(row, columns)), ''].join('\r\n');
  // Without a mark, Excel reads UTF-8 as a Windows code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
