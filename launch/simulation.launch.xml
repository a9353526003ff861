<launch>
  <arg name="mission" default=""
       description="The mission file, with its simulation section; else that of params_file, or the example"/>
  <arg name="params_file" default="$(find-pkg-share sortie_planner)/config/planner.yaml"
       description="The planner's parameters"/>
  <arg name="namespace" default="" description="Prefix of all topics but /clock"/>
  <arg name="speedup" default="5" description="Seconds of the mission in a second of wall clock"/>
  <arg name="rviz" default="false" description="Start RViz too"/>

  <!-- Without RViz this fails, and so must come before anything is started. -->
  <let name="rviz_prefix" value="$(find-pkg-prefix rviz2)" if="$(var rviz)"/>

  <!-- The planner's other arguments, such as web_port, pass through. -->
  <include file="$(find-pkg-share sortie_planner)/launch/planner.launch.xml">
    <arg name="use_sim_time" value="true"/>
  </include>

  <node pkg="sortie_planner" exec="fleet" name="fleet" namespace="$(var namespace)" output="screen">
    <param from="$(var params_file)"/>
    <param name="mission" value="$(var mission)" type="str"/>
    <param name="example_mission" value="$(find-pkg-share sortie_planner)/config/example-mission.yaml" type="str"/>
    <param name="speedup" value="$(var speedup)"/>
  </node>

  <node pkg="rviz2" exec="rviz2" namespace="$(var namespace)" if="$(var rviz)"
        args="-d $(find-pkg-share sortie_planner)/config/sortie.rviz"/>
</launch>
