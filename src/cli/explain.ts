import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../input-error';
import { clock } from '../mission/times';
import type { Line } from '../record/explain-target';
import { warn, withJsonOption } from './options';

/** Gives the seconds since the mission's start, from the Unix time of that. */
type Moment = (startTime: number) => number;

interface Flags {
  target?: string;
  vehicle?: string;
  at?: Moment;
  json?: boolean;
}

function moment(text: string): Moment {
  if (/^\d+(:[0-5]\d){0,2}(\.\d+)?$/.test(text))
    return () => text.split(':').reduce((seconds, part) => 60 * seconds + Number(part), 0);
  const unixTime = /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(text)
    ? Date.parse(text) / 1000
    : NaN;
  if (!Number.isNaN(unixTime)) return (startTime) => unixTime - startTime;
  throw new InvalidArgumentError(
    "It must count from the mission's start, like 270 or 4:30, or be like 2030-05-01T14:30:00Z.",
  );
}

function listed(lines: Line[]): string[] {
  return lines.map(({ seconds, text }) => `${clock(seconds).padStart(6)}  ${text}`);
}

async function run(file: string, { target, vehicle, at, json }: Flags): Promise<void> {
  if (target === undefined && (vehicle === undefined || !at))
    throw new InputError('explain', 'it needs --target ID, or --vehicle NAME and --at TIME');
  const { RecordReader } = await import('../record/reader.js');
  const record = await RecordReader.open(file);
  const print = (story: object, head: string[], lines: Line[]): void =>
    console.log(json ? JSON.stringify(story) : [...head, '', ...listed(lines)].join('\n'));
  if (target !== undefined) {
    const { explainTarget } = await import('../record/explain-target.js');
    const story = explainTarget(record, target);
    print(story, [`Target "${story.id}". ${story.outcome}`], story.lines);
    if (record.ending !== 'complete')
      warn(
        `the record is ${record.ending === 'cut' ? 'cut short' : 'damaged'}, so more may have followed`,
      );
  } else {
    const { explainVehicle } = await import('../record/explain-vehicle.js');
    const story = explainVehicle(record, vehicle!, at!);
    print(story, [`At ${clock(story.seconds)}:`, ...story.summary], story.lines);
  }
}

export function explainCommand(): Command {
  const command = new Command('explain')
    .description('say from a record what was decided, and why')
    .argument('<record>', 'an .mcap file from the node, or from simulate --out')
    .addOption(new Option('--target <id>', 'the story of this target').conflicts(['vehicle', 'at']))
    .option('--vehicle <name>', 'what this vehicle was doing')
    .option(
      '--at <time>',
      "for --vehicle: seconds or m:ss since the mission's start, or a date",
      moment,
    )
    .addHelpText(
      'after',
      '\nExamples:\n  sortie explain mission.mcap --target mast\n  sortie explain mission.mcap --vehicle alpha --at 4:30',
    );
  return withJsonOption(command).action(run);
}
