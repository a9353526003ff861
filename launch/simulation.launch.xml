<launch>
  <arg name="mission" default="$(find-pkg-share sortie_planner)/config/example-mission.yaml"
       description="The mission file, with its simulation section"/>
  <arg name="namespace" default="" description="Prefix of all topics but /clock"/>
  <arg name="speedup" default="5" description="Seconds of the mission in a second of wall clock"/>
  <arg name="rviz" default="false" description="Start RViz too"/>

  <!-- The planner's other arguments, such as web_port, pass through. -->
  <include file="$(find-pkg-share sortie_planner)/launch/planner.launch.xml">
    <arg name="mission" value="$(var mission)"/>
    <arg name="namespace" value="$(var namespace)"/>
    <arg name="use_sim_time" value="true"/>
  </include>

  <node pkg="sortie_planner" exec="fleet" name="fleet" namespace="$(var namespace)" output="screen">
    <param name="mission" value="$(var mission)"/>
    <param name="speedup" value="$(var speedup)"/>
  </node>

  <node pkg="rviz2" exec="rviz2" namespace="$(var namespace)" if="$(var rviz)"
        args="-d $(find-pkg-share sortie_planner)/config/sortie.rviz"/>
</launch>
