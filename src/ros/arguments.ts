// rclnodejs drops the parameters that `ros2 launch` passes to a node in a namespace, and throws on
// those of other nodes that are integer arrays. So we take them out of its way and read them here.
import { parseDocument } from 'yaml';
import { readTextFile } from '../formats/text-file';
import { InputError } from '../input-error';

export interface Override {
  /** The nodes it is for: a full name, in which `*` is one part and `**` any number. */
  nodes: string;
  name: string;
  value: unknown;
  /** The file or option that it came from. */
  place: string;
}

export interface RosArguments {
  /** In the order given. */
  overrides: Override[];
  /** Remappings, log levels and so on, for rcl. */
  rest: string[];
}

function parseYaml(text: string, place: string): unknown {
  const document = parseDocument(text, {
    version: '1.1',
    uniqueKeys: false,
    // To ROS 2 a date is a string.
    customTags: (tags) =>
      tags.filter((tag) => typeof tag === 'string' || !tag.tag.endsWith(':timestamp')),
  });
  const [error] = document.errors;
  if (error) throw new InputError(place, error.message.split('\n')[0].replace(/:$/, ''));
  return document.toJS();
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A section's name may be spread over nested keys, one for each namespace. */
function overridesIn(section: unknown, nodes: string, place: string): Override[] {
  if (!isMapping(section)) {
    throw new InputError(place, 'expected a node name, then ros__parameters, then parameters');
  }
  return Object.entries(section).flatMap(([key, content]) => {
    if (key !== 'ros__parameters' || nodes === '' || !isMapping(content)) {
      return overridesIn(content, `${nodes}/${key.replace(/^\//, '')}`, place);
    }
    return Object.entries(content).map(([name, value]) => ({ nodes, name, value, place }));
  });
}

function readParamsFile(file: string): Override[] {
  return overridesIn(parseYaml(readTextFile(file), file), '', file);
}

function readRule(rule: string): Override[] {
  const place = `-p ${rule}`;
  const match = /^(?:(\w+):)?([^:]+):=(.*)$/s.exec(rule);
  if (!match) throw new InputError(place, 'expected NAME:=VALUE');
  const [, node, name, text] = match;
  return [{ nodes: `/**/${node ?? '*'}`, name, value: parseYaml(text, place), place }];
}

const READERS = new Map([
  ['--params-file', readParamsFile],
  ['--param', readRule],
  ['-p', readRule],
]);

export function readArguments(args: readonly string[]): RosArguments {
  const result: RosArguments = { overrides: [], rest: [] };
  let forRos = false;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (arg === '--ros-args' || arg === '--') forRos = arg === '--ros-args';
    else if (!forRos) throw new InputError(arg, "the node's arguments go after --ros-args");

    const read = READERS.get(arg);
    if (!read) result.rest.push(arg);
    else if (++index < args.length) result.overrides.push(...read(args[index]));
    else throw new InputError(arg, 'a value must follow');
  }
  return result;
}

export function appliesTo({ nodes }: Override, fullName: string): boolean {
  const wildcards: Record<string, string> = { '/**': '(/\\w+)*', '/*': '/\\w+' };
  const pattern = nodes.replace(/\/\*\*?|[^\w/]/g, (part) => wildcards[part] ?? `\\${part}`);
  return new RegExp(`^${pattern}$`).test(fullName);
}
