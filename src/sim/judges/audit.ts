// What the planner believes at the end of a mission, against the truth.
import type { Overview } from '../../dispatch/status/overview';
import { gate } from '../../routing/gate';
import { lessCharge } from '../../routing/planning-state';
import type { SimulatedFleet } from '../fleet';
import type { FlightReport } from './report';

/** A target is within a vehicle's reach if it would have this much charge to spare. */
const SPARE_CHARGE = 0.05;

export function audit(
  fleet: SimulatedFleet,
  { visits, vehicles }: Overview,
): Required<Pick<FlightReport, 'falseVisits' | 'mistimedVisits' | 'stuckTargets'>> {
  const flies = fleet.aircraft.map(
    ({ crew, link, drone }) => crew.launches && link.up && !drone.downAway && !drone.stranded,
  );
  const ready = vehicles.flatMap(({ departure, recalled }, index) =>
    departure && flies[index] && !recalled ? lessCharge(departure, SPARE_CHARGE) : [],
  );
  const stuck = vehicles.flatMap(({ work, later }, index) =>
    [work, ...later.map(({ targets }) => targets)]
      .flat()
      .filter(
        (target) => flies[index] || ready.some((state) => gate(state, [target]).targets.length > 0),
      ),
  );
  const [reported, { attended }] = [visits.map(({ target }) => target.id), fleet.field];
  return {
    falseVisits: reported.filter((id) => !attended.has(id)),
    mistimedVisits: reported.filter((id) => attended.get(id) === 'mistimed'),
    stuckTargets: stuck.map(({ id }) => id),
  };
}
