// What the topics of a PX4 log say.

import type { LogInput } from './input';
import { firstOf, type Message } from './message';
import type { Kind } from './notes';
import { Recording, SOURCE } from './recording';
import { visitUlog } from './ulog';
import { isRotorcraft, OTHER_VEHICLE } from './vehicle-type';

const FIX_3D = 3;
const NO_CURRENT = -1;
const DROPOUTS: Kind = (count) => `the logger dropped ${count} s of data`;

export function readPx4(input: LogInput): Recording {
  const recording = new Recording(input.file);
  const state = { speed: NaN, airborne: NaN, airspeed: NaN, line: 0 };
  const timeOf = (message: Message): number => message.number('timestamp') / 1e6;

  const addFix = (message: Message, source: number, valid: boolean, altitude: number): void => {
    const [north, east] = [
      firstOf(message, 'latitude_deg', 'lat'),
      firstOf(message, 'longitude_deg', 'lon'),
    ];
    // Older releases give whole numbers of 1e-7 degrees.
    const scale = Math.abs(north) > 90 || Math.abs(east) > 180 ? 1e-7 : 1;
    const place = valid
      ? { latitude: north * scale, longitude: east * scale, altitude }
      : { latitude: 0, longitude: 0, altitude: 0 };
    recording.addFix({ time: timeOf(message), ...place, ...state }, source);
  };
  const receiver = (message: Message): void => {
    const altitude = message.has('alt')
      ? message.number('alt') / 1000
      : message.number('altitude_msl_m');
    addFix(message, SOURCE.receiver, !(message.number('fix_type') < FIX_3D), altitude);
  };

  const topics: Record<string, (message: Message, instance: number) => void> = {
    vehicle_global_position: (message) => {
      const valid = message.number('lat_lon_valid') !== 0 && message.number('alt_valid') !== 0;
      addFix(message, SOURCE.estimator, valid, message.number('alt'));
    },
    vehicle_gps_position: receiver,
    vehicle_local_position: (message) => {
      state.speed = Math.hypot(message.number('vx'), message.number('vy'), message.number('vz'));
    },
    vehicle_land_detected: (message) => (state.airborne = 1 - message.number('landed')),
    battery_status: (message, instance) => {
      if (message.number('connected') === 0) return;
      const amperes = message.number('current_a');
      recording.addReading(String(instance), {
        time: timeOf(message),
        volts: message.number('voltage_v'),
        amperes: amperes === NO_CURRENT ? NaN : amperes,
        charge: message.number('remaining'),
      });
    },
  };

  visitUlog(input, {
    topics: Object.keys(topics),
    message: (message, instance) => {
      if (instance === 0 || message.name === 'battery_status')
        topics[message.name](message, instance);
    },
    parameter: (name, value) => {
      if (name === 'MAV_TYPE' && !isRotorcraft(value)) recording.notes.add(OTHER_VEHICLE);
      recording.addParameter(name, value);
    },
    dropout: (seconds) => recording.notes.add(DROPOUTS, 0, seconds),
  });
  return recording;
}
