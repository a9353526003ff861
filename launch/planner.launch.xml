<launch>
  <arg name="mission" default="$(find-pkg-share sortie_planner)/config/example-mission.yaml"
       description="The mission file, which lists the vehicles"/>
  <arg name="params_file" default="$(find-pkg-share sortie_planner)/config/planner.yaml"
       description="The node's other parameters"/>
  <arg name="namespace" default="" description="Prefix of all the node's topics"/>
  <arg name="state_dir" default="" description="A folder that keeps the mission across restarts"/>
  <arg name="mission_id" default="" description="A new name archives the mission in state_dir, and starts another"/>
  <arg name="telemetry_timeout" default="" description="Seconds after which telemetry is stale"/>
  <arg name="web_port" default="" description="The port of the operator's page; 0 for none"/>
  <arg name="web_host" default="" description="The address that the page listens on; loopback if empty"/>
  <arg name="web_token" default="" description="The page's secret; beyond loopback, one is made if it is empty"/>
  <arg name="web_tiles" default="" description="The address of map tiles; a grid if empty"/>
  <arg name="web_tiles_credit" default="" description="The credit that the provider of the tiles asks for"/>
  <arg name="use_sim_time" default="false" description="Follow /clock"/>

  <node pkg="sortie_planner" exec="planner" name="planner" namespace="$(var namespace)" output="screen">
    <param from="$(var params_file)"/>
    <param name="mission" value="$(var mission)"/>
    <!-- The node ignores an empty value, so that params_file's holds. -->
    <param name="state_dir" value="$(var state_dir)" type="str"/>
    <param name="mission_id" value="$(var mission_id)" type="str"/>
    <param name="telemetry_timeout" value="$(var telemetry_timeout)" type="str"/>
    <param name="web_port" value="$(var web_port)" type="str"/>
    <param name="web_host" value="$(var web_host)" type="str"/>
    <param name="web_token" value="$(var web_token)" type="str"/>
    <param name="web_tiles" value="$(var web_tiles)" type="str"/>
    <param name="web_tiles_credit" value="$(var web_tiles_credit)" type="str"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
  </node>
</launch>
