import { setTimeout as delay } from 'node:timers/promises';
import { type Asker, LONGEST_WAIT_MS } from '../../link/streams';
import type { Vehicle } from '../../mission/model';
import { mavrosNamespaces, under } from '../../mission/stacks';
import { type Client, missingInterface, type Node } from '../rcl';

const LOOK_EVERY_MS = 50;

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

/** Asks a vehicle's autopilot for messages, through its MAVROS. */
export function askerOf(node: Node, vehicle: Vehicle, closed: AbortSignal): Asker {
  const interval = new MavrosService(node, vehicle, 'set_message_interval', 'MessageInterval');
  const stream = new MavrosService(node, vehicle, 'set_stream_rate', 'StreamRate');
  const send = (service: MavrosService, request: object): boolean => {
    if (!service.available) return false;
    const signal = AbortSignal.any([closed, AbortSignal.timeout(LONGEST_WAIT_MS)]);
    service.call(request, signal).catch(() => undefined);
    return true;
  };
  return {
    forMessage: (message_id, message_rate) => send(interval, { message_id, message_rate }),
    forStream: (stream_id, message_rate) => send(stream, { stream_id, message_rate, on_off: true }),
  };
}
