// Typed publishers and subscriptions. They pass rclnodejs bytes, and leave the rest to cdr.ts.
import type { Target } from '../mission/model';
import { type Codec, codecOf, decodingFault, type Definitions, targetsIn, tasksIn } from './cdr';
import type { Messages } from './messages';
import { rationed } from '../rationed';
import { type Node, rcl } from './rcl';
import { TargetInbox } from './target-inbox';

export interface Publish<Type extends keyof Messages> {
  (message: Messages[Type]): void;
  /** Whether anyone subscribes. */
  heard(): boolean;
}

const definitions: Definitions = (type) => rcl().require(type).ROSMessageDef.fields;

function codec<Type extends keyof Messages>(type: Type): Codec<Messages[Type]> {
  return codecOf(type, definitions);
}

export function advertise<Type extends keyof Messages>(
  node: Node,
  type: Type,
  topic: string,
  options: { qos: object },
): Publish<Type> {
  const wire = codec(type);
  const publisher = node.createPublisher(type, topic, options);
  const publish = (message: Messages[Type]): void => publisher.publish(wire.encode(message));
  return Object.assign(publish, { heard: () => publisher.subscriptionCount > 0 });
}

export function subscribe<Type extends keyof Messages>(
  node: Node,
  type: Type,
  topic: string,
  options: { qos: object },
  receive: (message: Messages[Type]) => void,
): void {
  const wire = codec(type);
  const warn = rationed((line) => node.getLogger().warn(line));
  node.createSubscription(type, topic, { ...options, isRaw: true }, (bytes) => {
    let message;
    try {
      message = wire.decode(bytes);
    } catch (error) {
      return warn(`${topic}: dropped a message that ${decodingFault(error, type)}`);
    }
    receive(message);
  });
}

/** Heeds only the first of `topics` that has spoken, so that two vehicles are never taken for one. */
export function subscribeToFirst<Type extends keyof Messages>(
  node: Node,
  type: Type,
  topics: string[],
  options: { qos: object },
  receive: (message: Messages[Type]) => void,
): void {
  let first = Infinity;
  topics.forEach((topic, index) =>
    subscribe(node, type, topic, options, (message) => {
      first = Math.min(first, index);
      if (index === first) receive(message);
    }),
  );
}

const TARGET_TOPICS = {
  targets: { type: 'TargetArray', decode: targetsIn },
  tasks: { type: 'TaskArray', decode: tasksIn },
} as const;

/** Unlike any other message that we hear, one of targets can be megabytes long. */
export function subscribeToTargets(
  node: Node,
  topic: keyof typeof TARGET_TOPICS,
  options: { qos: object },
  receive: (targets: Target[]) => void,
): TargetInbox {
  const { type, decode } = TARGET_TOPICS[topic];
  const warn = rationed((line) => node.getLogger().warn(line));
  const inbox = new TargetInbox(decode, receive, warn, undefined, { topic, type });
  node.createSubscription(
    `sortie_planner/msg/${type}`,
    topic,
    { ...options, isRaw: true },
    (bytes) => inbox.receive(bytes),
  );
  return inbox;
}
