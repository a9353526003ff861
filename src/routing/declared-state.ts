import { type Wind } from '../energy/airframe';
import type { Airspace } from '../geo/fence/airspace';
import type { Position } from '../geo/geodesic';
import { InputError } from '../input-error';
import type { Vehicle } from '../mission/model';
import { layerAt } from './terrain/altitudes';
import type { Ground } from './terrain/ground';

import type { PlanningState } from './planning-state';

export function homeOf(vehicle: Vehicle): Position {
  if (!vehicle.home) throw new InputError(`vehicle ${vehicle.name}`, 'it has no home');
  return vehicle.home;
}

/** As the mission file describes the vehicle. */
export function declaredState(
  vehicle: Vehicle,
  wind: Wind,
  airspace?: Airspace,
  ground?: Ground,
): PlanningState {
  const home = homeOf(vehicle);
  const airborne = vehicle.position !== undefined;
  const state = {
    vehicle,
    home,
    position: vehicle.position ?? home,
    airborne,
    height: 0,
    charge: vehicle.battery,
    takesLegSpeeds: !!(vehicle.upload ?? vehicle.autopilot),
    wind,
    airspace,
    ground,
    homeElevation: ground && (vehicle.homeElevation ?? ground.terrain.elevationAt(home)),
  };
  return airborne ? { ...state, height: layerAt(state, state.position) } : state;
}
