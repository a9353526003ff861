// A vehicle's state: every transition, and what each state does to its targets.
import type { FlightState } from '../mission/status';

/** What is known of a vehicle at one moment, from its autopilot or else from its fixes. */
export interface Observations {
  contact: 'none' | 'good' | 'fading' | 'lost';
  airborne: boolean;
  atHome: boolean;
  /** On the ground with its motors on, so that a take-off item would launch it again. */
  stillArmed: boolean;
  /** Its autopilot says that a pilot or a failsafe has it. */
  takenOver: boolean;
  /** It has got no further along its route for too long. */
  stalled: boolean;
  /** Over its pad, and still below its altitude. */
  climbing: boolean;
  /** Descending, or so near the end of its route that a new one would arrive in the descent. */
  comingDown: boolean;
}

interface Transition {
  /** Any state, if left out. */
  from?: FlightState[];
  when: (seen: Observations) => boolean;
  /** The state that it is in, if left out. */
  to?: FlightState;
}

const IN_FLIGHT: FlightState[] = ['following', 'landing', 'overridden'];

/** The first that applies is taken. Without one, a vehicle is following its route. */
const TRANSITIONS: Transition[] = [
  { when: (seen) => seen.contact === 'lost', to: 'lost' },
  { when: (seen) => seen.contact === 'fading' },
  { when: (seen) => seen.contact === 'none', to: 'not_heard' },
  { when: (seen) => !seen.airborne && !seen.atHome, to: 'down_away' },
  // The noise of fixes can pass for the start of a climb that is yet to come.
  { from: ['taking_off'], when: (seen) => !seen.airborne && seen.stillArmed, to: 'taking_off' },
  {
    from: [...IN_FLIGHT, 'lost', 'down_away'],
    when: (seen) => !seen.airborne && seen.stillArmed,
    to: 'landing',
  },
  { when: (seen) => !seen.airborne, to: 'parked' },
  { when: (seen) => seen.takenOver || seen.stalled, to: 'overridden' },
  {
    from: ['parked', 'taking_off', 'not_heard', 'lost', 'overridden'],
    when: (seen) => seen.climbing,
    to: 'taking_off',
  },
  { when: (seen) => seen.comingDown, to: 'landing' },
];

export function nextState(state: FlightState, seen: Observations): FlightState {
  const applies = ({ from, when }: Transition): boolean =>
    (from?.includes(state) ?? true) && when(seen);
  const transition = TRANSITIONS.find(applies);
  return transition ? (transition.to ?? state) : 'following';
}

/** What becomes of a vehicle's targets. `kept` is what it had before a restart, with nothing added. */
export const TARGETS_IN: Record<FlightState, 'planned' | 'kept' | 'given_up'> = {
  not_heard: 'kept',
  parked: 'planned',
  taking_off: 'planned',
  following: 'planned',
  landing: 'given_up',
  overridden: 'given_up',
  down_away: 'given_up',
  lost: 'given_up',
};
