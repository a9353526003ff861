import { Command } from 'commander';
import { readMission } from '../formats/mission-file';
import { InputError } from '../input-error';
import type { Verdict } from '../mission/settings/checklist';
import { isBehindMavros } from '../mission/stacks';
import { EXIT } from './exit';
import type { Inspection } from './inspection';
import { seconds, warn, withJsonOption } from './options';
import { table } from './table';
import { withRos } from './with-ros';

const MARKS: Record<Verdict, string> = {
  ok: 'ok',
  planned: 'planned',
  warn: 'WARNING',
  unsafe: 'UNSAFE',
};

function inWords({ vehicle, autopilot, findings, fault }: Inspection): string {
  if (fault) return `${vehicle} is not checked: ${fault}`;
  const rows = findings.map(({ verdict, item, detail }) => ['', MARKS[verdict], item, detail]);
  return `${vehicle} (${autopilot})\n${table(rows)}`;
}

function tell(inspections: Inspection[], json?: boolean): void {
  const verdicts = inspections.flatMap(({ findings }) => findings.map(({ verdict }) => verdict));
  const unsafe = verdicts.filter((verdict) => verdict === 'unsafe').length;
  const isWhole = inspections.every(({ fault }) => !fault);
  const vehicles = inspections.map(({ vehicle: name, findings, ...rest }) => ({
    ...{ name, ...rest },
    findings: findings.map(({ item, verdict, detail }) => ({ item, verdict, detail })),
  }));
  const total = unsafe > 0 ? `Unsafe settings: ${unsafe}.` : isWhole ? 'No setting is unsafe.' : [];
  console.log(
    json
      ? JSON.stringify({ safe: unsafe === 0 && isWhole, vehicles })
      : inspections.map(inWords).concat(total).join('\n\n'),
  );
  process.exitCode = unsafe > 0 ? EXIT.unsafeSettings : isWhole ? EXIT.done : EXIT.failure;
}

async function check(file: string, flags: { json?: boolean; timeout: number }): Promise<void> {
  const mission = readMission(file, { homesOptional: true, warn });
  const connected = mission.vehicles.filter((one) => one.link ?? isBehindMavros(one));
  if (connected.length === 0)
    throw new InputError(file, 'no vehicle has a link or MAVROS, so there is no autopilot to ask');
  for (const { name } of mission.vehicles.filter((one) => !connected.includes(one)))
    warn(`${name} has no link or MAVROS, and is not checked`);
  const run = async (): Promise<void> => {
    const { inspect } = await import('./inspection.js');
    tell(await inspect(mission, connected, flags.timeout), flags.json);
  };
  await (connected.every(({ link }) => link) ? run() : withRos(run));
}

export function checkCommand(): Command {
  const command = new Command('check')
    .description("compare each connected autopilot's settings with the mission")
    .argument('<mission>', 'the mission file, YAML or JSON')
    .option('--timeout <seconds>', 'how long to wait for each autopilot', seconds, 20)
    .addHelpText(
      'after',
      '\nIt ends with status 5 if a setting is unsafe.\n\nExample:\n  sortie check mission.yaml',
    );
  return withJsonOption(command).action(check);
}
