import type { BatteryEvent } from '../../mission/events';
import type { Vehicle } from '../../mission/model';
import { fullReading } from '../../mission/stacks';

/** MAVROS sends this when the autopilot does not know. */
const UNKNOWN_VOLTAGE = 65.535;

export interface Reading {
  /** 0 to 1. */
  charge: number;
  /** NaN when unknown. */
  voltage: number;
  /** Voltage times current; NaN when either is unknown. */
  watts: number;
}

/** MAVROS calls the second pack "id1" and ArduPilot calls it "1"; no name is the first. */
function packNamed(name: string | undefined): string {
  return name?.replace(/^id/, '') || '0';
}

function isOurPack({ stack, batteryPack }: Vehicle, { location, frameId }: BatteryEvent): boolean {
  const ours = packNamed(batteryPack);
  if (stack === 'mavros') return packNamed(location) === ours;
  if (stack === 'ardupilot_dds') return packNamed(frameId) === ours;
  return batteryPack === undefined || packNamed(location || frameId) === ours;
}

/** What a battery message means, by the conventions of the vehicle's stack. */
export function interpret(
  vehicle: Vehicle,
  event: BatteryEvent,
): Reading | 'other_pack' | 'unknown' | 'over_scale' {
  if (!isOurPack(vehicle, event)) return 'other_pack';
  // ArduPilot repeats old numbers for a pack that it has lost. Other drivers may never set the flag.
  if (vehicle.stack === 'ardupilot_dds' && event.present === false) return 'unknown';
  const charge = event.percentage / fullReading(vehicle);
  if (!Number.isFinite(charge) || charge < 0) return 'unknown';
  if (charge > 1) return fullReading(vehicle) === 1 ? 'over_scale' : 'unknown';
  const { voltage: sent = NaN, current = NaN } = event;
  const known = sent > 0 && sent < Infinity && Math.abs(sent - UNKNOWN_VOLTAGE) > 1e-3;
  const voltage = known ? sent : NaN;
  return { charge, voltage, watts: Number.isFinite(current) ? Math.abs(voltage * current) : NaN };
}
