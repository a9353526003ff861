import { Command } from 'commander';
import { withSnakeKeys } from '../formats/snake-case';
import { clock } from '../mission/times';
import type { SentRoute } from '../record/format';
import type { ReplayResult } from '../record/replay';
import { EXIT } from './exit';
import { withJsonOption } from './options';

const ENDINGS: Record<ReplayResult['ending'], string> = {
  complete: '',
  cut: '\nThe record has no end: its planner is still running, or did not stop in good order.',
  damaged: '\nThe record is damaged from there on.',
  full: '\nFrom there on the record was too large to keep what a replay needs.',
};

function inWords(route: SentRoute | undefined): string {
  if (!route) return 'no route';
  const { vehicle, revision, targets, energyWh, reason } = route;
  const stops = targets.length > 0 ? targets.join(', ') : 'no target';
  return `route ${revision} for ${vehicle}, ${reason}: ${stops} (${energyWh.toFixed(3)} Wh)`;
}

function summary({ difference, routes, events, seconds, ending }: ReplayResult): string {
  if (!difference)
    return `The same ${routes} routes, from ${events} events up to ${clock(seconds)}.${ENDINGS[ending]}`;
  return [
    `The replay differs at ${clock(difference.seconds)}, after ${routes} routes that are the same.`,
    `recorded: ${inWords(difference.recorded)}`,
    `replayed: ${inWords(difference.replayed)}`,
    'Another release of Sortie may have made the record.',
  ].join('\n');
}

async function run(file: string, { json }: { json?: boolean }): Promise<void> {
  const { replay } = await import('../record/replay.js');
  const result = await replay(file);
  console.log(json ? JSON.stringify(withSnakeKeys(result)) : summary(result));
  if (!result.identical) process.exitCode = EXIT.failure;
}

export function replayCommand(): Command {
  const command = new Command('replay')
    .description('run the dispatcher again on a record, and compare its routes')
    .argument('<record>', 'an .mcap file from the node, or from simulate --out')
    .addHelpText('after', '\nExample:\n  sortie replay flight/mission.mcap');
  return withJsonOption(command).action(run);
}
