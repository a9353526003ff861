// The names of the modes that a heartbeat numbers.
import type { Autopilot } from '../mission/model';

type Names = Record<number, string | undefined>;

const ARDUCOPTER: Names = {
  ...{ 0: 'STABILIZE', 1: 'ACRO', 2: 'ALT_HOLD', 3: 'AUTO', 4: 'GUIDED', 5: 'LOITER', 6: 'RTL' },
  ...{ 7: 'CIRCLE', 9: 'LAND', 16: 'POSHOLD', 17: 'BRAKE', 21: 'SMART_RTL', 27: 'AUTO_RTL' },
};
const PX4: Names = {
  1: 'MANUAL',
  2: 'ALTCTL',
  3: 'POSCTL',
  5: 'ACRO',
  6: 'OFFBOARD',
  7: 'STABILIZED',
};
const PX4_AUTO = 4;
const PX4_AUTO_MODES: Names = {
  1: 'READY',
  2: 'TAKEOFF',
  3: 'LOITER',
  4: 'MISSION',
  5: 'RTL',
  6: 'LAND',
};

export function modeName(autopilot: Autopilot, mode: number): string {
  if (autopilot === 'ardupilot') return ARDUCOPTER[mode] ?? `mode ${mode}`;
  const [main, sub] = [(mode >>> 16) & 0xff, mode >>> 24];
  return main === PX4_AUTO ? `AUTO.${PX4_AUTO_MODES[sub] ?? sub}` : (PX4[main] ?? `mode ${main}`);
}
