// How each autopilot flies with its default parameters. docs/internals/energy.md says how this was measured.
import type { Airframe } from '../energy/airframe';
import type { Autopilot, Vehicle } from './model';

export const USUAL_FIGURES = {
  px4: {
    landingSpeed: 0.7,
    handling: {
      easingSeconds: 0.5,
      lagPerSpeed: 0.3,
      leastLagSeconds: 1.8,
      rightAngleSpeed: 1.5,
      turnSeconds: 1.2,
      plansLegsFromRest: false,
      stopsBeforeDescents: true,
      takeOffSeconds: 7.7,
      touchDownSeconds: 5,
    },
  },
  ardupilot: {
    landingSpeed: 0.5,
    handling: {
      easingSeconds: 2.7,
      lagPerSpeed: 0,
      rightAngleSpeed: 3,
      plansLegsFromRest: true,
      takeOffSeconds: 4,
      touchDownSeconds: 3.3,
    },
  },
} satisfies Record<Autopilot, Partial<Airframe>>;

/** For each autopilot, its usual figures where the user has `given` none. */
export function usualWith(given: Partial<Airframe>): NonNullable<Vehicle['usualWith']> {
  const fill = (usual: (typeof USUAL_FIGURES)[Autopilot]): Partial<Airframe> => ({
    handling: given.handling ?? usual.handling,
    landingSpeed:
      given.landingSpeed ?? Math.min(given.descentSpeed ?? Infinity, usual.landingSpeed),
  });
  return { px4: fill(USUAL_FIGURES.px4), ardupilot: fill(USUAL_FIGURES.ardupilot) };
}

/** The airframe of a vehicle as `autopilot` flies it. */
export function airframeWith(vehicle: Vehicle, autopilot?: Autopilot): Airframe {
  const { airframe } = vehicle;
  return autopilot
    ? { ...airframe, ...(vehicle.usualWith ?? usualWith(airframe))[autopilot] }
    : airframe;
}
