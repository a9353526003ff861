// `demo.js MISSION`, for `npm start`: the real node in one process, a simulated fleet in this one.
import { readMission } from '../formats/mission-file';
import { flyOverDds } from '../ros/fly-over-dds';
import { EXIT } from './exit';
import { flightTable } from './flight-table';

const SPEEDUP = 20;

async function demo(file: string): Promise<void> {
  console.log(`Flying ${file} over ROS 2, ${SPEEDUP} times faster than life.\n`);
  const planner = [require.resolve('./main'), 'node'];
  const report = await flyOverDds(readMission(file), { file, planner, speedup: SPEEDUP });
  console.log(`\n${flightTable(report)}`);
}

demo(process.argv[2]).catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = EXIT.failure;
});
