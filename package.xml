<?xml version="1.0"?>
<package format="3">
  <name>sortie_planner</name>
  <version>0.1.0</version>
  <description>Plans which targets each drone of a fleet visits, so that the fleet collects the most reward and every drone comes home with its reserve.</description>
  <maintainer email="maintainers@sortie.invalid">The Sortie maintainers</maintainer>
  <license>Apache-2.0</license>

  <!-- Node.js 20.20.2 or later is needed too. The one that rosdep would install is too old. -->
  <buildtool_depend>ament_cmake</buildtool_depend>
  <buildtool_depend>rosidl_default_generators</buildtool_depend>

  <depend>diagnostic_msgs</depend>
  <depend>geometry_msgs</depend>
  <depend>nav_msgs</depend>
  <depend>rcl</depend>
  <depend>rcl_action</depend>
  <depend>rcl_lifecycle</depend>
  <depend>rosgraph_msgs</depend>
  <depend>sensor_msgs</depend>
  <depend>std_msgs</depend>
  <depend>std_srvs</depend>
  <depend>visualization_msgs</depend>

  <exec_depend>launch_ros</exec_depend>
  <exec_depend>launch_xml</exec_depend>
  <exec_depend>rosidl_default_runtime</exec_depend>
  <exec_depend>tf2_msgs</exec_depend>

  <member_of_group>rosidl_interface_packages</member_of_group>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
