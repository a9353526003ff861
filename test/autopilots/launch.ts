import { Program, type World } from '../ros/harness';

/** `ros2 launch`, as a user starts it. */
export class Launch extends Program {
  constructor(world: World, from: string, file: string, settings: Record<string, unknown>) {
    const args = Object.entries(settings).map((entry) => entry.join(':='));
    super(['ros2', 'launch', '--noninteractive', from, file, ...args], world.env, world.news);
    world.adopt(this);
  }
}
