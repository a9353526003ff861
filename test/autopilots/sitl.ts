// How each autopilot is started in simulation. Their own launch scripts end other processes by name.
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Position } from '../../src/geo/geodesic';
import type { Autopilot } from '../../src/mission/model';
import { programOf } from './installed';
import { FAILSAFES } from '../failsafes';

/** What both simulated packs hold, and draw in flight. */
export const PACK = { capacity_wh: 41, cruise_power: 350 };
export const GROUND_M = 488;

export interface Site {
  folder: string;
  home: Position;
  /** One for each vehicle of a fleet, from 0. */
  index: number;
  speedup: number;
  /** Its MAVLink id. */
  system: number;
  /** Where it sends MAVLink: towards the radio, and to the station that judges it. */
  ports: { radio: number; station: number };
}

/** PX4's id is its instance plus one, and instances share files in /tmp across network namespaces. */
export function freeSystem(index: number) {
  let system = 20 + 2 * (process.pid % 100) + index;
  while (existsSync(`/tmp/px4-sock-${system - 1}`)) system = 20 + ((system - 18) % 200);
  return system;
}

function write(folder: string, name: string, lines: string[]) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, name), `${lines.join('\n')}\n`);
  return path.join(folder, name);
}

function arducopter({ folder, home, index, system, speedup, ports }: Site) {
  const program = realpathSync(programOf('ardupilot')!);
  // A simulated frame and its calibration, as its own tests have them.
  const shipped = path.resolve(program, '../../../../Tools/autotest/default_params/copter.parm');
  const lines = Object.entries({ ...FAILSAFES.ardupilot, LOG_BACKEND_TYPE: 0 }).map((entry) =>
    entry.join(' '),
  );
  return [
    ...['env', '--chdir', folder, program, '--wipe', '--model', '+'],
    ...['--speedup', `${speedup}`, '--instance', `${index}`, '--sysid', `${system}`],
    ...['--home', `${home.latitude},${home.longitude},${GROUND_M},0`],
    ...['--defaults', `${shipped},${write(folder, 'guide.parm', lines)}`],
    ...['--serial0', `udpclient:127.0.0.1:${ports.radio}`],
    ...['--serial1', `udpclient:127.0.0.1:${ports.station}`],
  ];
}

function px4({ folder, home, system, speedup, ports }: Site) {
  const program = realpathSync(programOf('px4')!);
  const drainS = (3600 * PACK.capacity_wh) / PACK.cruise_power;
  const parameters = { SIM_BAT_DRAIN: drainS, SIM_BAT_MIN_PCT: 0, ...FAILSAFES.px4 };
  // Its start-up script takes this file from PATH.
  write(folder, 'px4-rc.mavlink', [
    ...Object.entries(parameters).map((entry) => `param set ${entry.join(' ')}`),
    `mavlink start -u ${ports.radio + 100} -o ${ports.radio} -r 400000`,
    `mavlink start -u ${ports.station + 100} -o ${ports.station} -r 400000 -m minimal`,
  ]);
  const settings = {
    PATH: `${folder}${path.delimiter}${process.env.PATH}`,
    ...{ PX4_SYS_AUTOSTART: 10040, PX4_SIMULATOR: 'sihsim', PX4_SIM_SPEED_FACTOR: speedup },
    ...{ PX4_HOME_LAT: home.latitude, PX4_HOME_LON: home.longitude, PX4_HOME_ALT: GROUND_M },
    PX4_PARAM_SDLOG_MODE: -1,
  };
  // Across cores, its physics can run ahead of a thread that is held up, and its sensors time out.
  const [, core] = /Cpus_allowed_list:.*?(\d+)\n/.exec(readFileSync('/proc/self/status', 'utf8'))!;
  return [
    ...['taskset', '--cpu-list', core],
    ...['env', ...Object.entries(settings).map((entry) => entry.join('='))],
    ...[program, '-d', '-i', `${system - 1}`, '-w', folder, path.resolve(program, '../../etc')],
  ];
}

export function commandFor(autopilot: Autopilot, site: Site): string[] {
  return autopilot === 'px4' ? px4(site) : arducopter(site);
}
