// The start that the tests of a flight share: two vehicles, each on its way to targets of its own.
import { type Client, near, targetsOn, type World } from './harness';

export const NAMES = ['alpha', 'bravo'];
export const TARGETS = [
  { id: 'east', ...near(400, 0) },
  { id: 'far-east', ...near(600, 100) },
  { id: 'west', ...near(-400, 0) },
];
export const FLEET = {
  vehicles: NAMES.map((name, index) => ({ name, home: near(0, -40 * index) })),
  // These vehicles hover wherever a test puts them.
  planner: { time_limit: 0.1, progress_timeout: 3600 },
};

export function workOf(client: Client, vehicle: string): string {
  return targetsOn(client.route(vehicle)).sort().join();
}

/** Leaves alpha in the air to the east and bravo to the west, and announces TARGETS. */
export async function takeOff(world: World, clock?: object): Promise<Client> {
  const client = world.startClient('/', NAMES);
  if (clock) client.send('clock', clock);
  client.place('alpha', 200, 0, 30);
  client.place('bravo', -200, 0, 40);
  for (const name of NAMES) client.send('battery', { topic: `${name}/battery`, percentage: 0.9 });
  await world.until('two vehicles in the air', () =>
    NAMES.every((name) => client.vehicle(name)?.state === 'HOMEWARD'),
  );
  client.send('targets', { targets: TARGETS });
  await world.until(
    'the first routes',
    () => workOf(client, 'alpha') === 'east,far-east' && workOf(client, 'bravo') === 'west',
  );
  return client;
}
