<launch>
  <arg name="mission" default=""
       description="The mission file, which lists the vehicles; else that of params_file, or the example"/>
  <arg name="params_file" default="$(find-pkg-share sortie_planner)/config/planner.yaml"
       description="The node's parameters. The other arguments override them"/>
  <arg name="namespace" default="" description="Prefix of all the node's topics"/>
  <arg name="solver" default="" description="search, tree, or exact for one vehicle"/>
  <arg name="time_limit" default="" description="Seconds of wall clock for each plan"/>
  <arg name="state_dir" default="" description="A folder that keeps the mission across restarts"/>
  <arg name="mission_id" default="" description="A new name archives the mission in state_dir, and starts another"/>
  <arg name="record_dir" default="" description="A folder for the records; one inside state_dir if empty"/>
  <arg name="telemetry_timeout" default="" description="Seconds after which telemetry is stale"/>
  <arg name="web_port" default="" description="The port of the operator's page; 0 for none"/>
  <arg name="web_host" default="" description="The address that the page listens on; loopback if empty"/>
  <arg name="web_token" default="" description="The page's secret; beyond loopback, one is made if it is empty"/>
  <arg name="web_tiles" default="" description="The address of map tiles; a grid if empty"/>
  <arg name="web_tiles_credit" default="" description="The credit that the provider of the tiles asks for"/>
  <arg name="use_sim_time" default="" description="true to follow /clock"/>

  <node pkg="sortie_planner" exec="planner" name="planner" namespace="$(var namespace)" output="screen">
    <param from="$(var params_file)"/>
    <!-- As text, or launch would read each as YAML. The node ignores an empty one, so that params_file's holds. -->
    <param name="mission" value="$(var mission)" type="str"/>
    <param name="example_mission" value="$(find-pkg-share sortie_planner)/config/example-mission.yaml" type="str"/>
    <param name="solver" value="$(var solver)" type="str"/>
    <param name="time_limit" value="$(var time_limit)" type="str"/>
    <param name="state_dir" value="$(var state_dir)" type="str"/>
    <param name="mission_id" value="$(var mission_id)" type="str"/>
    <param name="record_dir" value="$(var record_dir)" type="str"/>
    <param name="telemetry_timeout" value="$(var telemetry_timeout)" type="str"/>
    <param name="web_port" value="$(var web_port)" type="str"/>
    <param name="web_host" value="$(var web_host)" type="str"/>
    <param name="web_token" value="$(var web_token)" type="str"/>
    <param name="web_tiles" value="$(var web_tiles)" type="str"/>
    <param name="web_tiles_credit" value="$(var web_tiles_credit)" type="str"/>
    <param name="use_sim_time" value="$(var use_sim_time)" type="str"/>
  </node>
</launch>
