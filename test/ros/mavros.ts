import path from 'node:path';
import { Client, type World } from './harness';
import { sourceMessages } from './stand-ins';

type Conditions = Partial<
  Record<'busy' | 'slow' | 'lossy' | 'connected' | 'armed' | 'sensors' | 'foreign', boolean> & {
    mode: string;
    landed_state: number;
    text: string;
    event: number;
  }
>;

interface AutopilotState extends Conditions {
  /** From its current item to the landing. */
  ahead: { command: number; hold: number; latitude: number; longitude: number }[];
  /** Those that may change its mission. */
  calls: string[];
  /** The ids of the MAVLink messages that it was asked for. */
  requested: number[];
  /** What transfers did to an ArduCopter in the air. */
  harm: string[];
  transferring: boolean;
}

/** Drives mavros.py. Programs that the world starts afterwards have mavros_msgs too. */
export class Mavros extends Client {
  constructor(
    private readonly world: World,
    autopilots: Record<string, string>,
  ) {
    sourceMessages(world, 'mavros_msgs');
    const fleet = Object.entries(autopilots).map((entry) => entry.join('='));
    super(['python3', path.join(__dirname, 'mavros.py'), ...fleet], world.env, world.news);
    world.adopt(this);
  }

  of = (namespace: string) => this.heard.get(namespace) as AutopilotState | undefined;

  commands(namespace: string) {
    return this.of(namespace)
      ?.ahead.map(({ command }) => command)
      .join(' ');
  }

  async set(vehicle: string, conditions: Conditions): Promise<void> {
    this.child.stdin.write(`${JSON.stringify({ vehicle, ...conditions })}\n`);
    await this.world.until('the new conditions', () =>
      Object.entries(conditions).every(([name, value]) => this.of(vehicle)?.[name] === value),
    );
  }
}
