// A process of the campaign: it answers each seed with its trial, or with why there is none.
import { runTrial, type TrialOptions } from './trial';

process.on('message', ({ seed, options }: { seed: number; options: TrialOptions }) => {
  void runTrial(seed, options)
    .catch((error: Error) => error.message)
    .then((outcome) => process.send?.(outcome));
});
