// Loaded into the node. It answers each message from its parent with the longest time, in ms, that
// the event loop has stood still since the last one.
import { monitorEventLoopDelay } from 'node:perf_hooks';

const delays = monitorEventLoopDelay({ resolution: 1 });
delays.enable();
process.on('message', () => {
  process.send(delays.max / 1e6);
  delays.reset();
});
process.channel.unref();
