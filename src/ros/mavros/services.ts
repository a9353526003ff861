import { setTimeout as delay } from 'node:timers/promises';
import type { Asker } from '../../link/streams';
import type { Vehicle } from '../../mission/model';
import { mavrosNamespaces, under } from '../../mission/stacks';
import { type Client, missingInterface, type Node } from '../rcl';

const LOOK_EVERY_MS = 50;
/** MAVROS gives up on a command after 5 s. */
const COMMAND_MS = 6000;

export async function until(condition: () => unknown, signal: AbortSignal): Promise<void> {
  while (!condition()) await delay(LOOK_EVERY_MS, undefined, { signal });
}

/** One of MAVROS's services, under whichever of a vehicle's namespaces has it. */
export class MavrosService<Reply = { success: boolean }> {
  private readonly clients: Client[];

  constructor(node: Node, vehicle: Vehicle, name: string, type: string) {
    const fullType = `mavros_msgs/srv/${type}`;
    const namespaces = missingInterface(fullType) ? [] : mavrosNamespaces(vehicle);
    this.clients = namespaces.map((one) => node.createClient(fullType, under(one, name)));
  }

  get available(): boolean {
    return this.client !== undefined;
  }

  private get client(): Client | undefined {
    return this.clients.find((client) => client.isServiceServerAvailable());
  }

  /** A request to a service that has not been discovered is lost without a word, so this waits. */
  async call(request: object, signal: AbortSignal): Promise<Reply> {
    let client: Client | undefined;
    await until(() => (client = this.client), signal);
    return (await client?.sendRequestAsync(request, { signal })) as Reply;
  }
}

/**
 * Asks a vehicle's autopilot for messages, through its MAVROS, one at a time. No command may go past
 * MAVROS: version 2.12 crashes at a second answer to one that it is waiting on.
 */
export function askerOf(node: Node, vehicle: Vehicle, closed: AbortSignal): Asker {
  const interval = new MavrosService(node, vehicle, 'set_message_interval', 'MessageInterval');
  const stream = new MavrosService(node, vehicle, 'set_stream_rate', 'StreamRate');
  const waiting = new Set<string>();
  let last: Promise<unknown> = Promise.resolve();
  const send = (service: MavrosService, request: object): boolean => {
    const key = JSON.stringify(request);
    if (!service.available || waiting.has(key)) return service.available;
    waiting.add(key);
    last = last
      .then(() => service.call(request, AbortSignal.any([closed, AbortSignal.timeout(COMMAND_MS)])))
      .catch(() => undefined)
      .finally(() => waiting.delete(key));
    return true;
  };
  return {
    forMessage: (message_id, message_rate) => send(interval, { message_id, message_rate }),
    forStream: (stream_id, message_rate) => send(stream, { stream_id, message_rate, on_off: true }),
  };
}
