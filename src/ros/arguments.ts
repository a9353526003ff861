// rclnodejs drops the parameters that `ros2 launch` passes to a node in a namespace, and throws on
// those of other nodes that are integer arrays. So we take them out of its way and read them here.
import path from 'node:path';
import { type Document, parseDocument, visit } from 'yaml';
import { readTextFile } from '../formats/text-file';
import { InputError } from '../input-error';

export interface Override {
  /** The nodes it is for: a full name, in which `*` is one part and `**` any number. */
  nodes: string;
  name: string;
  value: unknown;
  /** As it was written, for a parameter that is text: YAML takes a name such as 1e3 for a number. */
  spelling?: unknown;
  /** The file or option that it came from. */
  place: string;
}

export interface RosArguments {
  /** In the order given. */
  overrides: Override[];
  /** Remappings, log levels and so on, for rcl. */
  rest: string[];
}

function parseYaml(text: string, place: string): Document {
  const document = parseDocument(text, {
    version: '1.1',
    uniqueKeys: false,
    // To ROS 2 a date is a string.
    customTags: (tags) =>
      tags.filter((tag) => typeof tag === 'string' || !tag.tag.endsWith(':timestamp')),
  });
  const [error] = document.errors;
  if (error) throw new InputError(place, error.message.split('\n')[0].replace(/:$/, ''));
  return document;
}

/** In the shape of `toJS`, with each plain value as it was written. */
function spellingsIn(document: Document): unknown {
  const copy = document.clone();
  visit(copy, {
    Scalar(key, node) {
      if (key !== 'key' && node.value !== null) node.value = node.source;
    },
  });
  return copy.toJS();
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
  const document = parseYaml(readTextFile(file), file);
  const spelt = overridesIn(spellingsIn(document), '', file);
  // `ros2 launch` passes its arguments in a temporary file, which means nothing to the user.
  const fromLaunch = path.basename(file).startsWith('launch_params_');
  return overridesIn(document.toJS(), '', file).map((one, index) => {
    const spelling = spelt[index].value;
    const place = fromLaunch ? `the launch argument ${one.name}:=${String(spelling)}` : file;
    return { ...one, spelling, place };
  });
}

function readRule(rule: string): Override[] {
  const place = `-p ${rule}`;
  const match = /^(?:(\w+):)?([^:]+):=(.*)$/s.exec(rule);
  if (!match) throw new InputError(place, 'expected NAME:=VALUE');
  const [, node, name, text] = match;
  // YAML would cut a path at " #", and take one with ": " for a mapping.
  const plain = !/^\s*['"[{]/.test(text) && /(^|\s)#|:\s/.test(text);
  const document = parseYaml(plain ? JSON.stringify(text) : text, place);
  const [value, spelling] = [document.toJS() as unknown, spellingsIn(document)];
  return [{ nodes: `/**/${node ?? '*'}`, name, value, spelling, place }];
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

/** Those for any of these nodes. An empty value is all that a launch file can pass for none. */
export function overridesFor(overrides: readonly Override[], ...fullNames: string[]): Override[] {
  return overrides.filter(
    (one) => fullNames.some((name) => appliesTo(one, name)) && (one.value ?? '') !== '',
  );
}

function appliesTo({ nodes }: Override, fullName: string): boolean {
  const wildcards: Record<string, string> = { '/**': '(/\\w+)*', '/*': '/\\w+' };
  const pattern = nodes.replace(/\/\*\*?|[^\w/]/g, (part) => wildcards[part] ?? `\\${part}`);
  return new RegExp(`^${pattern}$`).test(fullName);
}
