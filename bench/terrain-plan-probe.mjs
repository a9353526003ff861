// `terrain-plan-probe.mjs MISSION` prints the seconds of a first plan and of a replan, and the peak memory.
import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';
import { peakMegabytes } from './memory.mjs';

const { planMission, readMission } = createRequire(import.meta.url)('../dist');

const started = performance.now();
const mission = readMission(process.argv[2]);
await planMission({ ...mission, targets: mission.targets.slice(0, -1) });
const planned = performance.now();
await planMission(mission);
const [first, again] = [(planned - started) / 1000, (performance.now() - planned) / 1000];
console.log(JSON.stringify({ first, again, megabytes: peakMegabytes() }));
