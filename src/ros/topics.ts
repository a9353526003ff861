// Typed publishers and subscriptions. They pass rclnodejs bytes, and leave the rest to cdr.ts.
import { type Codec, codecOf } from './cdr';
import type { Messages } from './messages';
import { type Node, rcl } from './rcl';

export type Publish<Type extends keyof Messages> = (message: Messages[Type]) => void;

function codec<Type extends keyof Messages>(type: Type): Codec<Messages[Type]> {
  return codecOf(type, (name) => rcl().require(name).ROSMessageDef.fields);
}

export function advertise<Type extends keyof Messages>(
  node: Node,
  type: Type,
  topic: string,
  options: { qos: object },
): Publish<Type> {
  const wire = codec(type);
  const publisher = node.createPublisher(type, topic, options);
  return (message) => publisher.publish(wire.encode(message));
}

export function subscribe<Type extends keyof Messages>(
  node: Node,
  type: Type,
  topic: string,
  options: { qos: object },
  receive: (message: Messages[Type]) => void,
): void {
  const wire = codec(type);
  node.createSubscription(type, topic, { ...options, isRaw: true }, (bytes) => {
    let message;
    try {
      message = wire.decode(bytes);
    } catch {
      return node.getLogger().warn(`${topic}: dropped a message that is not a whole ${type}`);
    }
    receive(message);
  });
}
