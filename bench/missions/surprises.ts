// What the planner is not told about a synthetic mission's vehicles and its wind.
import { type Wind, windFrom } from '../../src/energy/airframe';
import type { Mission, Vehicle } from '../../src/mission/model';
import type { AutopilotLimits } from '../../src/mission/scenario';
import type { Random } from '../../src/sim/random';
import { sum } from '../../src/sim/aircraft/vectors';
import { onLogScale } from './draws';

/**
 * An unreported wind is off its forecast by up to this share of the slowest cruise speed. A downwind leg
 * shows nothing of it, so much more would strand a vehicle whatever it was told.
 */
const MOST_UNREPORTED = 0.4;

function limitsOf(random: Random, { airframe, upload }: Vehicle): AutopilotLimits {
  const lower = (speed: number): number => speed * random.between(0.6, 0.9);
  return {
    ...(random.chance(0.12) && { speed: lower(airframe.cruiseSpeed) }),
    ...(random.chance(0.08) && {
      climbSpeed: lower(airframe.climbSpeed),
      descentSpeed: lower(airframe.descentSpeed),
    }),
    ...(upload && random.chance(0.12) && { waypointRadius: random.between(6, 20) }),
  };
}

function withUnreportedWind(random: Random, mission: Mission): Mission {
  const { vehicles, wind, simulation } = mission;
  const slowest = Math.min(...vehicles.map(({ airframe }) => airframe.cruiseSpeed));
  const headroom =
    Math.min(...vehicles.map(({ airframe }) => airframe.maxAirspeed)) -
    Math.hypot(wind.east, wind.north);
  const draw = (): Wind =>
    sum(
      wind,
      windFrom(
        random.between(0, 360),
        random.between(0, MOST_UNREPORTED * Math.min(slowest, headroom)),
      ),
    );
  const later = (simulation.windChanges ?? []).map((change) => ({ ...change, wind: draw() }));
  const windChanges = [{ at: 0, over: 0, wind: draw() }, ...later];
  return { ...mission, simulation: { ...simulation, reportWind: false, windChanges } };
}

export function withSurprises(random: Random, mission: Mission): Mission {
  const limits = Object.fromEntries(
    mission.vehicles.map((one) => [one.name, limitsOf(random, one)]),
  );
  const linkDelay = onLogScale(random, 0.02, 0.15);
  // As the safety guide asks, zones are kept further off than any autopilot cuts a corner.
  const widest = Math.max(...Object.values(limits).map(({ waypointRadius = 0 }) => waypointRadius));
  const { geofence, simulation } = mission;
  const surprised = {
    ...mission,
    geofence: geofence && { ...geofence, clearance: Math.max(geofence.clearance, widest + 1) },
    simulation: { ...simulation, limits, linkDelay },
  };
  return random.chance(0.15) ? withUnreportedWind(random, surprised) : surprised;
}
