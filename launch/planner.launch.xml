<launch>
  <arg name="mission" default="$(find-pkg-share sortie_planner)/config/example-mission.yaml"
       description="The mission file, which lists the vehicles"/>
  <arg name="params_file" default="$(find-pkg-share sortie_planner)/config/planner.yaml"
       description="The node's other parameters"/>
  <arg name="namespace" default="" description="Prefix of all the node's topics"/>
  <arg name="use_sim_time" default="false" description="Follow /clock"/>

  <node pkg="sortie_planner" exec="planner" name="planner" namespace="$(var namespace)" output="screen">
    <param from="$(var params_file)"/>
    <param name="mission" value="$(var mission)"/>
    <param name="use_sim_time" value="$(var use_sim_time)"/>
  </node>
</launch>
