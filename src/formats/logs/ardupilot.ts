// What the messages of an ArduPilot log say, in the names of every release since 3.0.

import type { DataFlashMessage, MessageReader } from './dataflash';
import type { LogInput } from './input';
import { firstOf } from './message';
import { type Reading, Recording, SOURCE } from './recording';
import { OTHER_VEHICLE } from './vehicle-type';

const WANTED = /^(POS|GPS|[XNE]KF1|BAT[2-9]?|CURR2?|CUR2|EV|PARM|MSG)$/;
const FIX_3D = 3;
/** Whether each event leaves the vehicle in the air. Once it is armed, only its motion tells. */
const AIRBORNE_AFTER = new Map([
  [10, NaN], // Armed
  [11, 0], // Disarmed
  [15, NaN], // Throttle raised
  [18, 0], // Landed
  [28, 1], // Not landed
]);

/** In seconds since boot. In old GPS messages TimeMS is the satellites' time, and T is ours. */
function timeOf(message: DataFlashMessage): number {
  if (message.has('TimeUS')) return message.number('TimeUS') / 1e6;
  return firstOf(message, 'T', 'TimeMS', 'Time') / 1000;
}

function instanceOf(message: DataFlashMessage): number {
  const stated = firstOf(message, 'Inst', 'Instance');
  return Number.isNaN(stated) ? Number(/\d/.exec(message.name)?.[0] ?? 1) - 1 : stated;
}

function readingOf(message: DataFlashMessage, time: number, capacityMah: number): Reading {
  // The oldest releases log hundredths.
  const value = (field: string): number =>
    message.number(field) / (/[hH]/.test(message.typeOf(field) ?? '') ? 100 : 1);
  const counted = capacityMah > 0 ? Math.max(0, 1 - message.number('CurrTot') / capacityMah) : NaN;
  const charge = message.has('RemPct') ? message.number('RemPct') / 100 : counted;
  return { time, volts: value('Volt'), amperes: value('Curr'), charge: charge <= 1 ? charge : NaN };
}

export function readArduPilot(input: LogInput, forEachMessage: MessageReader): Recording {
  const recording = new Recording(input.file);
  const state = { speed: NaN, airborne: NaN, airspeed: NaN };
  /** Of the latest position, for the oldest battery messages, which have no time. */
  let placedAt = NaN;

  const addFix = (message: DataFlashMessage, source: number, altitude: number): void => {
    placedAt = timeOf(message);
    const place =
      message.number('Status') < FIX_3D
        ? { latitude: 0, longitude: 0, altitude: 0 }
        : { latitude: message.number('Lat'), longitude: message.number('Lng'), altitude };
    recording.addFix({ time: placedAt, ...place, ...state, line: message.line }, source);
  };
  const addReading = (message: DataFlashMessage): void => {
    const instance = instanceOf(message);
    const capacity = recording.parameters.get(`BATT${instance ? instance + 1 : ''}_CAPACITY`);
    const reading = readingOf(message, timeOf(message) || placedAt, capacity ?? NaN);
    // An unhealthy monitor repeats its last values.
    if (message.number('H') === 0) reading.amperes = NaN;
    recording.addReading(String(instance), reading, message.line);
  };

  forEachMessage(input, WANTED, (message) => {
    switch (message.name) {
      case 'POS':
        return addFix(message, SOURCE.estimator, message.number('Alt'));
      case 'GPS':
        if (!message.number('I'))
          addFix(message, SOURCE.receiver, firstOf(message, 'RelAlt', 'RAlt', 'Alt'));
        return;
      case 'XKF1':
      case 'NKF1':
      case 'EKF1':
        if (message.number('C')) return;
        state.speed = Math.hypot(message.number('VN'), message.number('VE'), message.number('VD'));
        return;
      case 'EV':
        state.airborne = AIRBORNE_AFTER.get(message.number('Id')) ?? state.airborne;
        return;
      case 'PARM':
        return recording.addParameter(message.text('Name'), message.number('Value'));
      case 'MSG':
        if (/^Ardu(Plane|Rover|Sub)/.test(message.text('Message')))
          recording.notes.add(OTHER_VEHICLE);
        return;
      default:
        return addReading(message);
    }
  });
  return recording;
}
