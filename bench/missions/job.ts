// A process of the campaign: it answers each seed with its trial.
import { runTrial } from './trial';

process.on('message', (seed: number) => {
  void runTrial(seed).then((trial) => process.send?.(trial));
});
