# Parameters of the planner node, for `--params-file`. planner.launch.xml loads this file, and then
# any arguments that it is given.
/**/planner:
  ros__parameters:
    # The mission file, which lists the vehicles. Required. Relative to the working folder.
    # mission: mission.yaml

    # These three override the `planner` section of the mission file.
    # solver: search # or tree, or exact for one vehicle
    # time_limit: 1.0 # seconds of wall clock for each plan
    # telemetry_timeout: 5.0 # seconds after which a battery reading or a fix is stale

    # A folder that keeps the mission across restarts. Without one, a restart forgets everything.
    # state_dir: sortie-state
    # A name other than the stored one archives the mission in state_dir, and starts a new one.
    # mission_id: north-field
    # Where each run leaves its record. Default: records in state_dir, or ~/.ros/sortie/records.
    # record_dir: sortie-records

    # The operator's page. Beyond loopback it needs a token, and makes one if none is given.
    # web_port: 8080 # 0, the default, is off
    # web_host: 127.0.0.1
    # web_token: a-long-secret-of-your-own
    # web_tiles: http://localhost:8081/{z}/{x}/{y}.png # instead of the grid
    # web_tiles_credit: Map by its makers

    # Take the time from /clock, for a simulator.
    use_sim_time: false
