// Finds what the user has installed. Nothing here builds or downloads anything.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Autopilot } from '../../src/mission/model';
import { missingForRos } from '../../src/ros/rcl';

const PROGRAMS = {
  px4: { name: 'px4', setting: 'SORTIE_PX4' },
  ardupilot: { name: 'arducopter', setting: 'SORTIE_ARDUCOPTER' },
};

function firstIn(folders: string | undefined, file: string) {
  return (folders ?? '')
    .split(path.delimiter)
    .map((folder) => path.resolve(folder, file))
    .find((candidate) => existsSync(candidate));
}

export function programOf(autopilot: Autopilot) {
  const { name, setting } = PROGRAMS[autopilot];
  const given = process.env[setting];
  return given ? firstIn('.', given) : firstIn(process.env.PATH, name);
}

/** All that is missing for flying these autopilots, in words. */
export function missingFor(autopilots: Autopilot[], needsMavros: boolean): string[] {
  const ros = process.env.SORTIE_ROS_MISSING ?? missingForRos();
  const missing = ros ? [ros] : [];
  if (needsMavros && !firstIn(process.env.AMENT_PREFIX_PATH, 'lib/mavros/mavros_node')) {
    missing.push('the sourced ROS 2 has no mavros');
  }
  if (spawnSync('ros2', ['launch', '--help']).status !== 0)
    missing.push('`ros2 launch` does not run');
  for (const autopilot of autopilots.filter((one) => !programOf(one))) {
    const { name, setting } = PROGRAMS[autopilot];
    const given = process.env[setting];
    missing.push(
      given
        ? `${setting} names ${given}, which does not exist`
        : `${name} is not on PATH, nor is ${setting} set`,
    );
  }
  return missing;
}
