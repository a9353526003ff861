// What makes a synthetic mission a whole operation: spare packs, windows, required targets and sensors.
import type { Mission, Target } from '../../src/mission/model';
import type { Random } from '../../src/sim/random';
import { onLogScale } from './draws';
import { usableSeconds } from './mishaps';

/** A swap in the script takes a spare pack, and may be late or put in a weak one. */
export function asOperation(random: Random, mission: Mission): Mission {
  const [packs, swapTime] = [random.pick([1, 2, 2, 3]), random.between(60, 180)];
  const flightS = Math.max(...mission.vehicles.map(usableSeconds));
  const seconds = packs * flightS + (packs - 1) * swapTime;
  const shares = {
    deadline: random.pick([0.1, 0.3, 0.8]),
    notBefore: random.pick([0, 0.05, 0.3]),
    needs: random.pick([0, 0.15]),
  };
  const withTerms = (target: Target, knownAt: number): Target => {
    const notBefore = random.chance(shares.notBefore) ? random.between(0, 0.7 * seconds) : 0;
    const openFor = onLogScale(random, 60, seconds + 60);
    return {
      ...target,
      notBefore,
      deadline: random.chance(shares.deadline) ? Math.max(knownAt, notBefore) + openFor : undefined,
      required: random.chance(0.03),
      needs: random.chance(shares.needs) ? ['thermal'] : undefined,
    };
  };
  const { lateTargets = [], batterySwaps = [] } = mission.simulation;
  return {
    ...mission,
    vehicles: mission.vehicles.map((vehicle, index) => ({
      ...vehicle,
      packs,
      swapTime,
      capabilities: index === 0 || random.chance(0.3) ? ['thermal'] : [],
    })),
    targets: mission.targets.map((target) => withTerms(target, 0)),
    endBy: random.chance(0.3) ? seconds * random.between(0.6, 1.1) : undefined,
    simulation: {
      ...mission.simulation,
      lateTargets: lateTargets.map(({ at, targets }) => ({
        at,
        targets: targets.map((target) => withTerms(target, at)),
      })),
      batterySwaps: batterySwaps.map((swap) => ({
        ...swap,
        takes: swapTime * random.between(1, 3),
        battery: random.pick([1, 0.6]),
      })),
    },
  };
}
