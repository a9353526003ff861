// The only file that loads rclnodejs. It declares the part that we use, because the package is
// optional and its own types are generated from a ROS 2 installation: Sortie compiles without both.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { InputError } from '../input-error';
import { ownTurn } from '../slices';
import type { Field } from './cdr';
import type { Time } from './messages';
import { killIfStuck } from './watchdog';

export interface Client {
  isServiceServerAvailable(): boolean;
  sendRequestAsync(request: object, options: { signal: AbortSignal }): Promise<unknown>;
}

export interface Node {
  createPublisher(
    type: string,
    topic: string,
    options: { qos: object },
  ): { publish(bytes: Buffer): void; readonly subscriptionCount: number };
  createSubscription(
    type: string,
    topic: string,
    options: { qos: object; isRaw: true },
    receive: (bytes: Buffer) => void,
  ): void;
  createService(
    type: 'std_srvs/srv/Trigger',
    name: string,
    respond: () => { success: boolean; message: string },
  ): void;
  createClient(type: string, name: string): Client;
  declareParameter(parameter: object, descriptor: object): void;
  setParameter(parameter: object): void;
  getTopicNamesAndTypes(): { name: string; types: string[] }[];
  countPublishers(topic: string): number;
  /** In full, and remapped. */
  resolveTopicName(topic: string): string;
  getFullyQualifiedName(): string;
  getLogger(): Record<'info' | 'warn' | 'error', (message: string) => void>;
  now(): { nanoseconds: bigint; toMsg(): Time };
  spin(): void;
}

interface Rclnodejs {
  Node: new (name: string) => Node;
  QoS: new (history: number, depth: number, reliability: number, durability: number) => object;
  Parameter: new (name: string, type: number, value: unknown) => object;
  ParameterDescriptor: new (name: string, type: number, about: string, readOnly: boolean) => object;
  ParameterType: Record<`PARAMETER_${'BOOL' | 'INTEGER' | 'DOUBLE' | 'STRING'}`, number>;
  init(context: undefined, args: string[]): Promise<void>;
  require(type: string): { ROSMessageDef: { fields: Field[] } };
  removeSignalHandlers(): void;
  shutdown(): void;
}

/** Under the 5 s after which `ros2 launch` sends further signals. */
const SHUTDOWN_MS = 4000;

const load = createRequire(__filename);

function isInstalled(module: string): boolean {
  try {
    return Boolean(load.resolve(module));
  } catch {
    return false;
  }
}

/** Whether the sourced ROS 2 has the messages of that package. */
export function isSourced(interfaces: string): boolean {
  const prefixes = process.env.AMENT_PREFIX_PATH?.split(path.delimiter).filter(Boolean) ?? [];
  const index = 'share/ament_index/resource_index/rosidl_interfaces';
  return prefixes.some((prefix) => existsSync(path.join(prefix, index, interfaces)));
}

/**
 * Why messages of a package that Sortie can do without cannot be used, if they cannot. Ask before
 * using them, because rclnodejs would generate missing code into its own, installed folder.
 */
export function missingInterface(type: string): string | undefined {
  const [name] = type.split('/');
  if (!isSourced(name)) return `${name} is not installed`;
  const folder = path.resolve(load.resolve('rclnodejs'), '../..');
  const code = path.join(folder, 'generated', name, `${type.replaceAll('/', '__')}.js`);
  if (existsSync(code)) return undefined;
  return `${type} was not there when Sortie was built: run \`npm run setup\` or \`colcon build\` again`;
}

/** Asked before loading, because rclnodejs answers a missing ROS 2 by deleting its own binary. */
export function missingForRos(): string | undefined {
  if (!process.env.AMENT_PREFIX_PATH) return 'no ROS 2 is sourced';
  if (!isSourced('sortie_planner')) {
    return 'the sourced ROS 2 does not have the sortie_planner messages';
  }
  return isInstalled('rclnodejs') ? undefined : 'the npm package rclnodejs is not installed';
}

export function rcl(): Rclnodejs {
  return load('rclnodejs') as Rclnodejs;
}

/** Starts ROS 2 for this process, and creates its node. Signals are left to the caller. */
export async function startNode(name: string, args: string[]): Promise<Node> {
  const ros = rcl();
  ros.removeSignalHandlers();
  try {
    await ros.init(undefined, args);
  } catch (error) {
    const { message } = error as Error;
    if (!/pars|unknown ROS arguments/i.test(message)) throw error;
    throw new InputError('--ros-args', message.replace(/,? at \S+:\d+/g, ''));
  }
  await ownTurn();
  return new ros.Node(name);
}

/**
 * Ends ROS 2 for this process, so save everything first. Some builds of Fast DDS never return from
 * this if a peer leaves at the same moment: https://github.com/eProsima/Fast-DDS/issues/6513
 */
export function stopRos(): void {
  killIfStuck(
    () => rcl().shutdown(),
    SHUTDOWN_MS,
    'DDS did not shut down in time, and is abandoned',
  );
}
