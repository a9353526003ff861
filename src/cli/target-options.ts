import { type Command, InvalidArgumentError } from 'commander';
import { CRS_HINT, isSystemName } from '../formats/crs/names';
import type { ReadMissionOptions } from '../formats/mission-file';
import { COLUMNS, type NamedColumns } from '../formats/targets/columns';
import { ENCODING_HINT, isEncoding } from '../formats/text-file';
import { warn } from './options';

export interface TargetFlags {
  targets?: string;
  column?: NamedColumns;
  encoding?: string;
  crs?: string;
}

function namedColumn(text: string, earlier: NamedColumns = {}): NamedColumns {
  const column = COLUMNS.find((name) => text.startsWith(`${name}=`));
  if (column) return { ...earlier, [column]: text.slice(column.length + 1) };
  throw new InvalidArgumentError(`It must be NAME=HEADING, and NAME one of ${COLUMNS.join(', ')}.`);
}

function encoding(text: string): string {
  if (isEncoding(text)) return text;
  throw new InvalidArgumentError(`It ${ENCODING_HINT}.`);
}

function crs(text: string): string {
  if (isSystemName(text)) return text;
  throw new InvalidArgumentError(`It ${CRS_HINT}.`);
}

export function withTargetOptions(command: Command): Command {
  return command
    .option('--targets <file>', "instead of the mission's: a table, a workbook, a map or a mission")
    .option('--column <name=heading>', `where to find ${COLUMNS.join(', ')}`, namedColumn)
    .option('--encoding <name>', 'of the targets, such as windows-1250', encoding)
    .option('--crs <code>', 'of projected targets whose file states none, such as EPSG:25832', crs);
}

/** What `readMission` needs to obey the flags. Its warnings go to standard error. */
export function readOptionsOf({ targets, column, encoding, crs }: TargetFlags): ReadMissionOptions {
  return { targetsFile: targets, columns: column, encoding, crs, warn, strictTerrain: true };
}
