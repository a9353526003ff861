// `npm start`: flies the example mission, over DDS if at all possible.
import { handOver, setUp } from './setup/index.mjs';

const MISSION = 'config/example-mission.yaml';

const { env, missing } = await setUp();
if (missing) {
  console.error(`ROS 2 is not available (${missing}), so the mission flies in one process.`);
  handOver(['dist/cli/demo.js', MISSION, '--without-ros']);
} else {
  handOver(['dist/cli/demo.js', MISSION], env);
}
