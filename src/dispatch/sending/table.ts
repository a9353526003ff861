// When a vehicle is sent a route, and why. The first rule that applies decides.
import type { FlightState } from '../../mission/status';

/** One vehicle at one moment. A field that is a text says why it holds. */
export interface Situation {
  /** `ready` is parked, with a route for which it may launch at any moment. */
  state: FlightState | 'ready';
  /** As its autopilot says or, without its word, as its current shows. */
  armed: boolean;
  /** Whether its routes are uploaded to an autopilot. */
  uploads: boolean;
  /** Whether someone else has replaced its mission, or its autopilot has refused it. */
  missionLost: boolean;
  /** Whether its home and its charge are known. */
  priced: boolean;
  /** Whether its last fix or battery reading was unusable, or is stale. */
  doubtful: boolean;
  recalled: boolean;
  /** Whether a plan has considered it since it was last parked. */
  planned: boolean;
  /** Whether it is lost or stalled, and can be ordered home now for the first time. */
  lastOrderDue: boolean;
  /** Its latest route was made for a place or a state that it is no longer in. */
  spoiled?: string;
  /** The rest of that no longer fits its charge, its times or its link. */
  shortfall?: string;
  /** It has the right stops, but the wrong speed, start or status. */
  flaw?: string;
  /** How its plan differs from its latest route, if it does. */
  change?: {
    /** Whether another vehicle waits for it to let go of a target. */
    blocksOthers: boolean;
    /** Whether the change can be saved up, as it lies well ahead and an upload is dear. */
    liesFarAhead: boolean;
    /** Whether it waits for another vehicle to let go of a target. */
    awaitsOthers: boolean;
  };
  /** Whether an upload could arrive just after a visit, and send the vehicle back there. */
  aboutToVisit: boolean;
  /** Whether a route has waited for a better moment for as long as it may. */
  delayIsUp: boolean;
}

export interface Decision {
  /** `home` is an order, and `plan` is as much of its plan as fits. `delay` is a route that is soon due. */
  action: 'plan' | 'home' | 'delay' | 'nothing';
  reason: string;
}

type Rule = [
  action: Decision['action'],
  reason: string | ((s: Situation) => string),
  when: (s: Situation) => unknown,
];

/** Any upload aborts a landing, and one in the climb makes an autopilot leave on a slope. */
export function takesRoutes({ state, uploads }: Pick<Situation, 'state' | 'uploads'>): boolean {
  return ['parked', 'ready', 'following'].includes(state) || (state === 'taking_off' && !uploads);
}

const RULES: Rule[] = [
  ['nothing', 'its autopilot has lost its mission', (s) => s.missionLost],
  ['home', 'as it is out of contact', (s) => s.lastOrderDue && s.state === 'lost'],
  ['nothing', 'its home or its charge is unknown', (s) => !s.priced],
  ['home', 'as it makes no progress, and runs short of charge', (s) => s.lastOrderDue],
  ['nothing', (s) => `it is in the state ${s.state}`, (s) => !takesRoutes(s)],
  ['nothing', 'its last fix or battery reading is unusable', (s) => s.doubtful && s.spoiled],
  ['home', 'as it is recalled', (s) => s.recalled && (s.spoiled ?? s.change ?? s.flaw)],
  ['nothing', 'it is recalled', (s) => s.recalled],
  ['nothing', 'it awaits its first plan', (s) => !s.planned],
  ['nothing', 'it is armed, and about to take off', (s) => s.state === 'ready' && s.armed],
  ['plan', (s) => s.spoiled!, (s) => s.spoiled],
  ['delay', 'it is about to visit a target', (s) => s.shortfall && s.aboutToVisit && !s.delayIsUp],
  ['plan', (s) => s.shortfall!, (s) => s.shortfall],
  ['nothing', 'its route is right', (s) => !s.change && !s.flaw],
  ['nothing', 'its last fix or battery reading is unusable', (s) => s.doubtful],
  ['delay', 'it is about to visit a target', (s) => s.flaw && s.aboutToVisit && !s.delayIsUp],
  ['plan', (s) => s.flaw!, (s) => s.flaw],
  [
    'nothing',
    'the change lies well ahead, and is saved up',
    (s) => s.change?.liesFarAhead && !s.change.blocksOthers,
  ],
  ['delay', 'it is about to visit a target', (s) => s.aboutToVisit && !s.delayIsUp],
  [
    'delay',
    'another vehicle has yet to let go of one of its targets',
    (s) => s.change?.awaitsOthers && !s.change.blocksOthers && !s.delayIsUp,
  ],
  ['plan', 'for its plan', () => true],
];

export function decide(situation: Situation): Decision {
  const [action, reason] = RULES.find(([, , when]) => when(situation))!;
  return { action, reason: typeof reason === 'string' ? reason : reason(situation) };
}
