import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { isSourced } from '../../src/ros/rcl';
import { Client, ROOT, type World } from './harness';

type Conditions = Partial<
  Record<'busy' | 'slow' | 'lossy' | 'connected' | 'armed', boolean> & {
    mode: string;
    landed_state: number;
  }
>;

interface AutopilotState extends Conditions {
  /** From its current item on. */
  ahead: { command: number; hold: number; latitude: number; longitude: number }[];
  calls: string[];
  transferring: boolean;
}

/** The real mavros_msgs if it is sourced, and otherwise the one that `npm test` builds. */
function withMavrosMessages(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (isSourced('mavros_msgs')) return env;
  const setup = path.join(ROOT, '.cache/mavros-stand-in/share/mavros_msgs/local_setup.bash');
  const script = 'source "$0" && "$1" --print "JSON.stringify(process.env)"';
  return JSON.parse(
    execFileSync('bash', ['--norc', '-c', script, setup, process.execPath], { env }).toString(),
  );
}

/** Drives mavros.py. Programs that the world starts afterwards have mavros_msgs too. */
export class Mavros extends Client {
  constructor(
    private readonly world: World,
    autopilots: Record<string, string>,
  ) {
    world.env = withMavrosMessages(world.env);
    const fleet = Object.entries(autopilots).map((entry) => entry.join('='));
    super(['python3', path.join(__dirname, 'mavros.py'), ...fleet], world.env, world.news);
    world.adopt(this);
  }

  of = (vehicle: string) => this.heard.get(vehicle) as AutopilotState | undefined;

  async set(vehicle: string, conditions: Conditions): Promise<void> {
    this.child.stdin.write(`${JSON.stringify({ vehicle, ...conditions })}\n`);
    await this.world.until('the new conditions', () =>
      Object.entries(conditions).every(([name, value]) => this.of(vehicle)?.[name] === value),
    );
  }
}
