import { Command, InvalidArgumentError } from 'commander';
import { TOKEN } from '../web/token';
import type { FlyFlags } from './ground-station';
import { wholeNumber } from './options';

function token(text: string): string {
  if (TOKEN.pattern.test(text)) return text;
  throw new InvalidArgumentError(`It must be ${TOKEN.description}.`);
}

export function flyCommand(): Command {
  return new Command('fly')
    .description('do what the node does, over MAVLink links and without ROS')
    .argument('<mission>', 'the mission file, in which each vehicle has a link and upload: mavlink')
    .option('--web-port <port>', "serve the operator's page there", wholeNumber(0, 65535))
    .option('--web-host <address>', 'the address that the page listens on (default: 127.0.0.1)')
    .option('--web-token <secret>', 'what the page asks of its viewers', token)
    .option('--state-dir <folder>', 'keep the mission there, so that a restart goes on with it')
    .option('--mission-id <name>', 'a name for the mission; a new one archives the stored state')
    .option('--record-dir <folder>', 'where records go (default: inside the state folder)')
    .addHelpText('after', '\nExample:\n  sortie fly mission.yaml --web-port 8080 --state-dir state')
    .action(async (file: string, flags: FlyFlags) => {
      const { runGroundStation } = await import('./ground-station.js');
      await runGroundStation(file, flags);
    });
}
