// Public flight logs, as the telemetry that a ground station would have heard.
import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import {
  common,
  MavLinkPacketParser,
  MavLinkTLogPacketSplitter,
  type MavLinkPacket,
} from 'node-mavlink';

const METRES_PER_FOOT = 0.3048;

export interface Row {
  seconds: number;
  latitude: number;
  longitude: number;
  height: number;
  /** 0 to 1. */
  percentage: number;
  voltage: number;
  current: number;
}

function table(file: string): Record<string, number>[] {
  const columns = (headings: string[]): string[] => headings.map((heading) => heading.trim());
  const rows = parse<Record<string, string>>(readFileSync(file), {
    columns,
    relaxColumnCount: true,
  });
  return rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, Number(cell)])),
  );
}

export function amovfly(file: string): Row[] {
  return table(file).map((row) => ({
    seconds: row.time,
    latitude: row.real_lat,
    longitude: row.real_long,
    height: row.gps_z,
    percentage: row.battery_remain,
    voltage: row.battery_voltage,
    current: row.battery_current,
  }));
}

export function airdata(file: string): Row[] {
  return table(file).map((row) => ({
    seconds: row['time(millisecond)'] / 1000,
    latitude: row.latitude,
    longitude: row.longitude,
    height: row['height_above_takeoff(feet)'] * METRES_PER_FOOT,
    percentage: row.battery_percent / 100,
    voltage: row['voltage(v)'],
    current: row['current(A)'],
  }));
}

export async function tlog(file: string): Promise<Row[]> {
  const packets = Readable.from([readFileSync(file)])
    .pipe(new MavLinkTLogPacketSplitter())
    .pipe(new MavLinkPacketParser());
  const rows: Row[] = [];
  let place: common.GlobalPositionInt | undefined;
  for await (const { header, protocol, payload } of packets as AsyncIterable<MavLinkPacket>) {
    if (header.msgid === common.GlobalPositionInt.MSG_ID) {
      place = protocol.data(payload, common.GlobalPositionInt);
    }
    if (header.msgid !== common.SysStatus.MSG_ID || !place) continue;
    const status = protocol.data(payload, common.SysStatus);
    rows.push({
      seconds: Number(header.timestamp) / 1000,
      latitude: place.lat / 1e7,
      longitude: place.lon / 1e7,
      height: place.relativeAlt / 1000,
      percentage: status.batteryRemaining / 100,
      voltage: status.voltageBattery / 1000,
      current: status.currentBattery / 100,
    });
  }
  return rows;
}
