import { totalReward } from '../../mission/model';
import type { Schedule } from '../../mission/schedule';
import type { Alarm, FleetStatus } from '../../mission/status';
import type { Member } from '../member';
import type { World } from '../world';
import type { LeftOut } from './left-out';
import { scheduleOf } from './schedule';
import { statusOf } from './vehicle-status';

export function fleetStatus(
  members: Member[],
  world: World,
  alarms: Alarm[],
  leftOut: LeftOut,
): FleetStatus {
  const sorties = members.flatMap(({ work, laterWork }) => [work, ...laterWork]);
  const collected = [...world.registry.collected.values()];
  let schedule: Schedule | undefined;
  return {
    vehicles: members.map(statusOf),
    alarms,
    wind: world.windEstimator.wind,
    // These two are worked out only for a listener that looks.
    get unplanned() {
      return leftOut.all();
    },
    get schedule() {
      return (schedule ??= scheduleOf(members, world));
    },
    targetsOpen: world.registry.open.size,
    targetsPlanned: sorties.reduce((sum, { length }) => sum + length, 0),
    targetsVisited: collected.reduce((sum, { targets }) => sum + targets, 0),
    rewardPlanned: sorties.reduce((sum, targets) => sum + totalReward(targets), 0),
    rewardCollected: collected.reduce((sum, { reward }) => sum + reward, 0),
  };
}
