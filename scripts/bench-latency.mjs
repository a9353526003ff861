// `npm run bench:latency [-- OPTIONS]`: the latency benchmark, after the set-up that it needs.
import { handOver, setUp } from './setup/index.mjs';

const { env, missing } = await setUp();
if (missing) {
  console.error(`The latency benchmark needs ROS 2, which is not available: ${missing}.`);
  process.exit(1);
}
handOver(['--require', 'ts-node/register', 'bench/latency.ts', ...process.argv.slice(2)], env);
