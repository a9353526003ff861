// The plain-text list of Mission Planner and MAVProxy, which holds a mission or a fence.
import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { quote, typedDecimal } from '../cells';
import { checkedPosition } from '../coordinates';
import { propertiesOf, type Reading, type Shape } from './feature';
import { MissionItems } from './mission-items';

interface Row {
  place: string;
  index: number;
  frame: number;
  command: number;
  /** A hold, a radius or a count of corners. */
  first: number;
  point: [latitude: number, longitude: number, altitude: number];
}

const FIELDS = 12;
const WAYPOINT = 16;
/** The commands of a fence, and whether each keeps a vehicle in. */
const CORNERS: Partial<Record<number, boolean>> = { 5001: true, 5002: false };
const CIRCLES: Partial<Record<number, boolean>> = { 5003: true, 5004: false };
const RETURN_POINT = 5000;

export function isWaypointList(text: string): boolean {
  return /^\s*QGC WPL \d/.test(text);
}

function* rowsOf(file: string, text: string): Generator<Row, void, void> {
  for (const [at, line] of text.split('\n').entries()) {
    const content = line.replace(/#.*/, '').trim();
    if (content === '' || isWaypointList(content)) continue;
    const place = `${file}:${at + 1}`;
    const spaced = content.split(/\s+/, FIELDS + 1);
    const cells = spaced.length === FIELDS ? spaced : content.split(/[\s,;]+/, FIELDS + 1);
    if (cells.length !== FIELDS) throw new InputError(place, `a row must have ${FIELDS} fields`);
    const numbers = cells.map(typedDecimal);
    const bad = cells.find((cell, field) => Number.isNaN(numbers[field]) && !/^-?nan$/i.test(cell));
    if (bad !== undefined) throw new InputError(place, `${quote(bad)} is not a number`);
    const [index, , frame, command, first, , , , latitude, longitude, altitude] = numbers;
    yield { place, index, frame, command, first, point: [latitude, longitude, altitude] };
  }
}

function isHome({ index, command }: Row): boolean {
  return index === 0 && command === WAYPOINT;
}

function visitMission(file: string, text: string, reading: Reading): void {
  const items = new MissionItems(reading);
  for (const row of rowsOf(file, text)) {
    const { place, command, frame, first, point } = row;
    if (command in CORNERS || command in CIRCLES) reading.foundFence?.();
    else if (!isHome(row)) {
      items.add({
        place,
        command,
        frame,
        hold: first ? String(first) : undefined,
        point: () => point,
      });
    } else if (frame !== 0) {
      reading.warn(
        `${place}: row 0 is taken as home, as ArduPilot takes it, and not as a target`,
        'homes',
      );
    }
  }
  items.finish(file);
}

function visitFence(file: string, text: string, { visit, warn }: Reading): void {
  const add = ({ place }: Row, shape: Shape, inclusion?: boolean, radius?: string): void => {
    const properties = propertiesOf([
      ['inclusion', String(inclusion)],
      ['radius', radius],
    ]);
    visit({ place, shape, properties });
  };
  const positionOf = ({ place, point }: Row): Position =>
    checkedPosition(place, point[0], point[1]);
  let corners: Row[] = [];
  const unfinished = (): Error =>
    new InputError(
      corners[0].place,
      `this polygon should have ${corners[0].first} corners, but has ${corners.length}`,
    );
  for (const row of rowsOf(file, text)) {
    const [{ place, command, first }, begun] = [row, corners.at(0)];
    if (begun && (command !== begun.command || first !== begun.first)) throw unfinished();
    if (command in CIRCLES) {
      add(row, { kind: 'point', position: positionOf(row) }, CIRCLES[command], String(first));
    } else if (command in CORNERS) {
      if (corners.push(row) !== first) continue;
      add(corners[0], { kind: 'polygon', rings: [corners.map(positionOf)] }, CORNERS[command]);
      corners = [];
    } else if (command > RETURN_POINT && command < 5100) {
      warn(`${place}: skipped a zone of an unknown kind, MAV_CMD ${command}`);
    } else if (command !== RETURN_POINT && !isHome(row)) {
      warn(`${place}: skipped MAV_CMD ${command}, which is no part of a fence`, 'such commands');
    }
  }
  if (corners.length > 0) throw unfinished();
}

export function visitWaypointList(file: string, text: string, reading: Reading): void {
  (reading.wanted === 'zones' ? visitFence : visitMission)(file, text, reading);
}
