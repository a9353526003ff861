import { setTimeout as delay } from 'node:timers/promises';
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
