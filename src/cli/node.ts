import { Command } from 'commander';

const EXAMPLE = `
Parameters: mission (required), solver, time_limit, telemetry_timeout, state_dir, mission_id,
use_sim_time.

Example:
  sortie node --ros-args -p mission:=config/example-mission.yaml -r __ns:=/gcs`;

export function nodeCommand(): Command {
  return (
    new Command('node')
      .description('run the ROS 2 node')
      .usage('[--ros-args ...]')
      .argument('[arguments...]', 'ROS 2 arguments: -p, --params-file, -r and so on')
      // They are rcl's to parse, from --ros-args on.
      .allowUnknownOption()
      .addHelpText('after', EXAMPLE)
      .action(async (args: string[]) => {
        const { runPlanner } = await import('../ros/run-planner.js');
        await runPlanner(args);
      })
  );
}
