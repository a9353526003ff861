import { Command } from 'commander';
import { withRos } from './with-ros';

const EXAMPLE = `
Parameters: mission (required), solver, time_limit, telemetry_timeout, state_dir, mission_id,
record_dir, web_port, web_host, web_token, web_tiles, web_tiles_credit, use_sim_time.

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
      .action((args: string[]) =>
        withRos(async () => {
          const { runPlanner } = await import('../ros/run-planner.js');
          await runPlanner(args);
        }),
      )
  );
}
