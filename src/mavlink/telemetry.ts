// An autopilot's messages, as the dispatcher's events.
import { windFrom } from '../energy/airframe';
import { ARMED, type Fields, type Message } from '../formats/mavlink/definitions';
import type { EastNorth } from '../geo/geodesic';
import { modeEvent, phaseEvent } from '../link/modes';
import type { Need } from '../link/streams';
import type { VehicleEvent } from '../mission/events';
import type { Autopilot, Vehicle } from '../mission/model';
import { fullReading } from '../mission/stacks';
import { modeName } from './mode-names';
import { placeOf } from './twin-watch';

const UNKNOWN_MILLIVOLTS = 0xffff;
const FIX_3D = 3;
/** ArduPilot's flag in EKF_STATUS_REPORT, and PX4's in ESTIMATOR_STATUS. */
const GLITCH = { ardupilot: 1 << 15, px4: 1 << 10 };
/** A message that is older than this no longer speaks for the receiver, or for the pack. */
const FRESH_MS = 5000;
const SAME_MOMENT_MS = 550;
const LEVEL_CM_S = 50;

export const NEED_OF: Partial<Record<Message['name'], Need>> = {
  BATTERY_STATUS: 'battery',
  GLOBAL_POSITION_INT: 'fix',
  EXTENDED_SYS_STATE: 'phase',
  ATTITUDE: 'lean',
  MISSION_CURRENT: 'current',
  EKF_STATUS_REPORT: 'glitch',
  ESTIMATOR_STATUS: 'glitch',
  WIND: 'wind',
  WIND_COV: 'wind',
};

/** The thrust's horizontal part, as a share of its vertical one. */
function leanOf({ roll, pitch, yaw }: Fields<'ATTITUDE'>): EastNorth {
  const [ahead, right] = [-Math.tan(pitch), Math.tan(roll) / Math.cos(pitch)];
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  return { east: ahead * sin + right * cos, north: ahead * cos - right * sin };
}

export class TelemetryReader {
  private readonly pack: number;
  private hasNoFixAt = -Infinity;
  private motion?: { velocity: EastNorth; bootMs: number };
  private packHeardAt = -Infinity;

  constructor(private readonly vehicle: Vehicle) {
    this.pack = Number(vehicle.batteryPack?.replace(/^id/, '') ?? 0);
  }

  eventOf(message: Message, autopilot: Autopilot): VehicleEvent | undefined {
    const { name: vehicle } = this.vehicle;
    const now = performance.now();
    switch (message.name) {
      case 'HEARTBEAT': {
        const [armed, mode] = [
          (message.base_mode & ARMED) !== 0,
          modeName(autopilot, message.custom_mode),
        ];
        return { ...modeEvent(this.vehicle, armed, mode, message.system_status), kind: autopilot };
      }
      case 'EXTENDED_SYS_STATE':
        return phaseEvent(this.vehicle, message.landed_state);
      case 'GPS_RAW_INT':
        this.hasNoFixAt = message.fix_type < FIX_3D ? now : -Infinity;
        return undefined;
      case 'GLOBAL_POSITION_INT': {
        const place = placeOf(message);
        const velocity = { east: message.vy / 100, north: message.vx / 100 };
        // On a slope the thrust also bears a vertical drag, which would pass for wind.
        const isSloping =
          Math.abs(message.vz) > LEVEL_CM_S && Math.hypot(message.vx, message.vy) > 2 * LEVEL_CM_S;
        this.motion = isSloping ? undefined : { velocity, bootMs: message.time_boot_ms };
        const valid = now - this.hasNoFixAt > FRESH_MS;
        return { type: 'fix', vehicle, ...place, altitude: message.alt / 1000, valid };
      }
      case 'BATTERY_STATUS': {
        if (message.id !== this.pack) return undefined;
        this.packHeardAt = now;
        const cells = [...message.voltages, ...message.voltages_ext];
        return this.battery(message, cells);
      }
      case 'SYS_STATUS':
        if (this.pack !== 0 || now - this.packHeardAt < FRESH_MS) return undefined;
        return this.battery(message, [message.voltage_battery]);
      case 'ATTITUDE': {
        const { velocity, bootMs = NaN } = this.motion ?? {};
        if (!velocity || !(Math.abs(message.time_boot_ms - bootMs) <= SAME_MOMENT_MS))
          return undefined;
        return { type: 'lean', vehicle, lean: leanOf(message), velocity };
      }
      case 'EKF_STATUS_REPORT':
      case 'ESTIMATOR_STATUS':
        return { type: 'autopilot', vehicle, glitch: (message.flags & GLITCH[autopilot]) !== 0 };
      case 'WIND':
        // ArduCopter sends a wind of 0 if it lacks the drag coefficients to estimate one.
        if (message.speed === 0) return undefined;
        return { type: 'wind_estimate', vehicle, wind: windFrom(message.direction, message.speed) };
      case 'WIND_COV':
        return {
          type: 'wind_estimate',
          vehicle,
          wind: { east: message.wind_y, north: message.wind_x },
        };
      default:
        return undefined;
    }
  }

  private battery(
    { battery_remaining, current_battery }: Record<'battery_remaining' | 'current_battery', number>,
    millivolts: number[],
  ): VehicleEvent {
    const { vehicle, pack } = this;
    const sum = millivolts.reduce((all, one) => all + (one === UNKNOWN_MILLIVOLTS ? 0 : one), 0);
    return {
      type: 'battery',
      vehicle: vehicle.name,
      percentage: battery_remaining < 0 ? NaN : (fullReading(vehicle) * battery_remaining) / 100,
      voltage: sum > 0 ? sum / 1000 : NaN,
      // PX4 scales its "unknown" like a current.
      current: [-1, -100].includes(current_battery) ? NaN : current_battery / 100,
      location: `${pack}`,
      frameId: `${pack}`,
    };
  }
}
