cmake_minimum_required(VERSION 3.20)
project(mavros_msgs)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(std_msgs REQUIRED)

rosidl_generate_interfaces(${PROJECT_NAME}
  msg/ExtendedState.msg msg/State.msg msg/Waypoint.msg
  srv/WaypointClear.srv srv/WaypointPush.srv srv/WaypointSetCurrent.srv
  DEPENDENCIES std_msgs)

ament_package()
