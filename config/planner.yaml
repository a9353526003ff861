# Parameters of the planner node, for `--params-file`. planner.launch.xml loads this file, and then
# sets `mission` and `use_sim_time` from its own arguments.
/**/planner:
  ros__parameters:
    # The mission file, which lists the vehicles. Required. Relative to the working folder.
    # mission: mission.yaml

    # These two override the `planner` section of the mission file.
    # solver: search # or tree, or exact for one vehicle
    # time_limit: 1.0 # seconds of wall clock for each plan

    # Take the time from /clock, for a simulator.
    use_sim_time: false
