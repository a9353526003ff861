// What one vehicle was doing at one moment, on which route, and why.
import { named, percent } from '../dispatch/world';
import { InputError } from '../input-error';
import type { FlightState, VehicleStatus } from '../mission/status';
import { clock } from '../mission/times';
import type { Line } from './explain-target';
import type { Messages, SentRoute } from './format';
import type { RecordReader } from './reader';

const RECENT_LINES = 10;

const DOING: Record<FlightState, string> = {
  not_heard: 'had not been heard yet',
  parked: 'was on the ground',
  taking_off: 'was taking off',
  following: 'was following its route',
  landing: 'was landing',
  overridden: 'was not following its route',
  down_away: 'was on the ground, away from home',
  lost: 'was out of contact',
};

export interface VehicleStory {
  vehicle: string;
  seconds: number;
  /** Sentences on that moment. */
  summary: string[];
  /** What led to it. */
  lines: Line[];
}

function aboutVehicle(status: VehicleStatus): string[] {
  const { name, flightState, position, charge, landingCharge, airborne, drain } = status;
  const place = position && `${position.latitude.toFixed(6)}, ${position.longitude.toFixed(6)}`;
  // A record has null for a figure that was unknown.
  const landing =
    airborne && landingCharge !== null ? `, and was to land with ${percent(landingCharge)}` : '';
  return [
    `${name} ${DOING[flightState]}${place ? `, at ${place}` : ''}.`,
    charge === null ? 'Its charge was unknown.' : `It had ${percent(charge)}${landing}.`,
    drain !== 1 && `It was taken to use ${percent(drain)} of the energy that its figures say.`,
    status.state === 'recalled' && 'The operator had recalled it.',
    status.awaitsSwap && 'It was waiting for a fresh pack.',
    status.waitsFor && `It had to wait for ${status.waitsFor}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

function aboutRoute({ revision, reason, targets, waypoints }: SentRoute, seconds: number): string {
  const stops = named(targets.map((id) => ({ id })));
  const goal = targets.length > 0 ? `to ${stops}` : waypoints.length > 0 ? 'home' : 'to stay down';
  return `Its route was number ${revision}, ${goal}. It was sent at ${clock(seconds)}, ${reason}.`;
}

/** `at` gives the mission's time in seconds, from the Unix time of its start. */
export function explainVehicle(
  record: RecordReader,
  vehicle: string,
  at: (startTime: number) => number,
): VehicleStory {
  let [seconds, lastS] = [NaN, 0];
  let status: Messages['status'] | undefined;
  let route = 'It had been sent no route.';
  const lines: Line[] = [];
  for (const { topic, message, seconds: time } of record.entries()) {
    if (topic === 'start') {
      const names = message.mission.vehicles.map(({ name }) => name);
      const others = `its vehicles are ${names.join(', ')}`;
      if (!names.includes(vehicle))
        throw new InputError(record.file, `the record has no vehicle "${vehicle}"; ${others}`);
      const isFirst = Number.isNaN(seconds);
      seconds = at(record.startTime);
      if (isFirst && seconds < Math.floor(time))
        throw new InputError(record.file, `the record begins at ${clock(time)}, after that time`);
    }
    lastS = time;
    // Times are shown in whole seconds, and one that is typed back should take in what it was shown for.
    if (time >= seconds + 0.5) break;
    if (topic === 'status') status = message;
    else if (topic === 'full') status = undefined;
    else if (topic === 'route' && message.vehicle === vehicle) route = aboutRoute(message, time);
    else if (topic === 'log' && message.vehicle === vehicle)
      lines.push({ seconds: time, text: `${message.message}.` });
  }
  if (seconds > lastS + 1)
    throw new InputError(record.file, `the record ends at ${clock(lastS)}, before that time`);
  const own = status?.vehicles.find(({ name }) => name === vehicle);
  const alarms = status?.alarms.filter((alarm) => alarm.vehicle === vehicle) ?? [];
  const summary = [
    ...(own ? aboutVehicle(own) : [`The record has no state of ${vehicle} for that time.`]),
    route,
    ...alarms.map(({ code, message }) => `The alarm ${code} was raised: ${message}.`),
  ];
  return { vehicle, seconds, summary, lines: lines.slice(-RECENT_LINES) };
}
