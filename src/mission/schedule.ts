// The whole operation by the clock. Times are seconds from the mission's start.
import {
  type Plan,
  type Route,
  sortiesOf,
  swapSeconds,
  type Target,
  targetArrivals,
  totalReward,
  type Vehicle,
} from './model';

/** A deadline is at risk with less time in hand than this, or than this share of the time to go. */
const AT_RISK = { seconds: 30, share: 0.1 };

export interface ScheduledVisit {
  id: string;
  arrivalS: number;
}

export interface Sortie {
  vehicle: string;
  /** The pack that it flies on, from 1. */
  pack: number;
  /** Whether it is the vehicle's present sortie. The others change with every plan. */
  firm: boolean;
  /** Only if its pack has yet to be put in: when that is to begin and to end. */
  swap?: { startS: number; endS: number };
  /** Its launch or, for one in the air, now. */
  startS: number;
  /** When it is down. */
  endS: number;
  reward: number;
  visits: ScheduledVisit[];
}

/** A deadline that has not passed, and that is only just met or not at all. */
export interface Risk {
  id: string;
  deadline: number;
  required: boolean;
  /** Both are left out for a target that is on no sortie. */
  vehicle?: string;
  arrivalS?: number;
}

export interface Schedule {
  nowS: number;
  /** The Unix time of the mission's start. */
  startTime: number;
  endBy?: number;
  /** By vehicle, and then by time. */
  sorties: Sortie[];
  /** The soonest first. */
  atRisk: Risk[];
}

/** `route` counts its times from `fromS`. */
export function sortieOf(
  route: Route,
  fromS: number,
  rest: Pick<Sortie, 'pack' | 'firm' | 'swap'>,
): Sortie {
  const { vehicle, targets, startS, durationS } = route;
  return {
    vehicle,
    ...rest,
    startS: fromS + startS,
    endS: fromS + startS + durationS,
    reward: totalReward(targets),
    visits: targetArrivals(route).map((seconds, at) => ({
      id: targets[at].id,
      arrivalS: fromS + seconds,
    })),
  };
}

export function risksOf(sorties: Sortie[], open: Iterable<Target>, nowS: number): Risk[] {
  const planned = new Map(
    sorties.flatMap(({ vehicle, visits }) =>
      visits.map(({ id, arrivalS }) => [id, { vehicle, arrivalS }] as const),
    ),
  );
  const risks: Risk[] = [];
  for (const { id, deadline = Infinity, required = false } of open) {
    if (deadline === Infinity || deadline < nowS) continue;
    const visit = planned.get(id);
    const inHand = visit && Math.max(AT_RISK.seconds, AT_RISK.share * (visit.arrivalS - nowS));
    if (!visit || deadline - visit.arrivalS < inHand!)
      risks.push({ id, deadline, required, ...visit });
  }
  return risks.sort((a, b) => a.deadline - b.deadline);
}

/** The sorties of a plan that are flown, each swap straight after the landing before it. */
export function plannedSorties(
  plan: Pick<Plan, 'routes' | 'laterRoutes'>,
  vehicles: Vehicle[],
): Sortie[] {
  let downS = 0;
  return sortiesOf(plan).flatMap(({ route, number, index }) => {
    const swap =
      number > 1 ? { startS: downS, endS: downS + swapSeconds(vehicles[index]) } : undefined;
    downS = route.startS + route.durationS;
    return route.legs.length > 0
      ? sortieOf(route, 0, { pack: number, firm: number === 1, swap })
      : [];
  });
}
