// A dispatcher on MAVLink links alone, with its state, its record and its page.
import { homedir } from 'node:os';
import path from 'node:path';
import { Dispatcher, type DispatcherOptions } from '../dispatch/dispatcher';
import { readMission } from '../formats/mission-file';
import { InputError } from '../input-error';
import { MavlinkFleet } from '../mavlink/fleet';
import { checkSolver } from '../mission/constraints';
import type { MissionEvent } from '../mission/events';
import type { Mission } from '../mission/model';
import { rationed } from '../rationed';
import type { Recorder } from '../record/recorder';
import { recordIn } from '../record/start';
import { abandonSolverSoon, interruption } from '../signals';
import { SqliteStore } from '../state/sqlite-store';
import { type Controls } from '../web/operator-commands';
import { PageServer } from '../web/server';

const TICK_MS = 25;

export interface FlyFlags {
  webPort?: number;
  webHost?: string;
  webToken?: string;
  stateDir?: string;
  missionId?: string;
  recordDir?: string;
}

function log(level: 'info' | 'warn' | 'error', message: string): void {
  const line = `${new Date().toTimeString().slice(0, 8)} ${message}`;
  if (level === 'info') console.log(line);
  else console.error(`${level === 'warn' ? 'warning' : 'error'}: ${line}`);
}

const warn = rationed((message) => log('warn', message));

function missionToFly(file: string): Mission {
  const mission = readMission(file, { homesOptional: true, warn });
  checkSolver(file, mission.planner.solver, mission);
  const other = mission.vehicles.find(({ upload }) => upload !== 'mavlink');
  if (other) {
    const cause = `${other.name} needs a link and "upload: mavlink"; vehicles on ROS 2 take the node`;
    throw new InputError(file, cause);
  }
  if (mission.startTime !== undefined)
    warn(
      'start_time is for plan and simulate; here it only dates times of day, and the mission starts now',
    );
  return mission;
}

function startRecord({ recordDir, stateDir }: FlyFlags): Recorder | undefined {
  const usual = path.join(
    process.env.XDG_STATE_HOME || path.join(homedir(), '.local/state'),
    'sortie',
  );
  const folder = path.resolve(recordDir ?? path.join(stateDir ?? usual, 'records'));
  return recordIn(folder, { name: '--record-dir', isGiven: recordDir !== undefined }, warn);
}

/** Its clock is the Unix time at the start, and never steps from there. */
function dispatch(mission: Mission, links: MavlinkFleet, kept: DispatcherOptions): Controls {
  const now = (): number => (performance.timeOrigin + performance.now()) / 1000;
  const dispatcher = new Dispatcher(
    mission,
    {
      route: (route, revision) => links.submit(route, revision),
      status: (status) => links.hear(status),
      log: (level, message) => (level === 'warn' ? warn(message) : log(level, message)),
    },
    { ...kept, explainSilence: (vehicle) => links.explainSilence(vehicle)! },
  );
  const send = (event: MissionEvent): void => dispatcher.handle(event, now());
  links.start({ report: send, entryInto: (...asked) => dispatcher.entryInto(...asked), now });
  return { mission, dispatcher, send };
}

/** Runs until SIGINT or SIGTERM. */
export async function runGroundStation(file: string, flags: FlyFlags): Promise<void> {
  const interrupted = interruption();
  const { stateDir, missionId, webPort: port, webHost: host, webToken: token } = flags;
  const mission = missionToFly(file);
  const links = await MavlinkFleet.open(mission);
  let store: SqliteStore | undefined;
  let journal: Recorder | undefined;
  let controls: Controls | undefined;
  let page: PageServer | undefined;
  let ticker: NodeJS.Timeout | undefined;
  try {
    store = stateDir ? new SqliteStore(stateDir, missionId) : undefined;
    if (store?.archive) log('info', `a new mission begins; the last one goes to ${store.archive}`);
    journal = startRecord(flags);
    if (journal) log('info', `the record is ${journal.file}`);
    const { send } = (controls = dispatch(mission, links, { store, journal }));
    if (port) {
      page = new PageServer(controls, {
        title: missionId ?? path.basename(file),
        port,
        host,
        token,
      });
      log('info', `the operator's page is at ${await page.listen()}`);
    }
    ticker = setInterval(() => send({ type: 'tick' }), TICK_MS);
    log(
      'info',
      `planning for ${mission.vehicles.map(({ name, link }) => `${name} on ${link}`).join(', ')}`,
    );
    await interrupted;
    abandonSolverSoon();
  } finally {
    clearInterval(ticker);
    page?.close();
    links.close();
    for (const line of links.losses) log('info', line);
    await controls?.dispatcher.close();
    store?.close();
    await journal?.close();
  }
}
