// `demo.js MISSION [--without-ros]`, for `npm start`: a simulated fleet, the planner and its page.
import { basename } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { freePort } from '../free-port';
import { readMission } from '../formats/mission-file';
import { clock } from '../mission/times';
import { flyOverDds } from '../ros/fly-over-dds';
import { interruption } from '../signals';
import type { FlightReport } from '../sim/judges/report';
import { type FlightLog, simulate } from '../sim/simulate';
import { PageServer } from '../web/server';
import { EXIT } from './exit';
import { flightTable } from './flight-table';

const SPEEDUP = 20;

let [over, interrupted] = [false, false];

/** On a terminal the world goes on after the mission, so that the page still works. */
function stay(report: FlightReport): boolean {
  const { isTTY = false } = process.stdout;
  if (!over) console.log(`\n${flightTable(report)}`);
  if (!over && isTTY) console.log('\nThe page stays up until Ctrl-C.');
  over = true;
  return isTTY;
}

/** The real node runs in a process of its own, and logs the page's address. */
async function flyWithRos(file: string): Promise<void> {
  console.log(`Flying ${file} over ROS 2, ${SPEEDUP} times faster than life.\n`);
  const planner = [require.resolve('./main'), 'node'];
  const webPort = await freePort();
  await flyOverDds(readMission(file), { file, planner, speedup: SPEEDUP, webPort, stay });
}

async function flyWithoutRos(file: string): Promise<void> {
  console.log(`Flying ${file}, ${SPEEDUP} times faster than life.\n`);
  const mission = readMission(file);
  const log: FlightLog = (time, _, message) =>
    console.log(`${clock(time).padStart(6)}  ${message}`);
  let page: PageServer | undefined;
  await simulate(mission, log, {
    async join(dispatcher, send) {
      page = new PageServer({ mission, dispatcher, send }, { title: basename(file), port: 0 });
      console.log(`The operator's page is at ${await page.listen()}`);
    },
    async pace(seconds) {
      await pause((1000 * seconds) / SPEEDUP);
      if (interrupted) throw new Error('interrupted');
    },
    stay,
  }).finally(() => page?.close());
}

const [file, mode] = process.argv.slice(2);
void interruption().then(() => (interrupted = true));
(mode === '--without-ros' ? flyWithoutRos : flyWithRos)(file).catch((error: Error) => {
  if (over && interrupted) return;
  console.error(`error: ${error.message}`);
  process.exitCode = EXIT.failure;
});
