// The plain-text mission of Mission Planner and MAVProxy.
import type { Position } from '../../geo/geodesic';
import { homeItem, type MissionItem } from './mission-items';

const AUTOCONTINUE = 1;

function row(item: MissionItem, index: number): string {
  const { frame, command, params, latitude, longitude, altitude } = item;
  const figures = [...params, latitude, longitude, altitude].map((figure) => figure.toFixed(8));
  return [index, Number(index === 0), frame, command, ...figures, AUTOCONTINUE].join('\t');
}

export function waypointsFile(home: Position, items: MissionItem[]): string {
  return ['QGC WPL 110', ...[homeItem(home), ...items].map(row), ''].join('\n');
}
