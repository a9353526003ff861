import { Command } from 'commander';
import { flightTable } from './flight-table';
import { withRos } from './with-ros';

const EXAMPLE = `
Parameters: mission (required), speedup (1). It publishes /clock, so give the node use_sim_time.

Example:
  sortie fleet --ros-args -p mission:=mission.yaml -p speedup:=10`;

export function fleetCommand(): Command {
  return new Command('fleet')
    .description("fly a mission's simulated vehicles on ROS 2, for the node to plan for")
    .usage('[--ros-args ...]')
    .argument('[arguments...]', 'ROS 2 arguments: -p, --params-file, -r and so on')
    .allowUnknownOption()
    .addHelpText('after', EXAMPLE)
    .action((args: string[]) =>
      withRos(async () => {
        const { runFleet } = await import('../ros/run-fleet.js');
        const report = await runFleet(args);
        if (report) console.log(flightTable(report));
      }),
    );
}
