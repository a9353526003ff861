cmake_minimum_required(VERSION 3.20)
project(sortie_planner)

option(SORTIE_IN_PLACE "Run the node from the source folder, where `npm run setup` builds it" OFF)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(geometry_msgs REQUIRED)
find_package(std_msgs REQUIRED)
find_program(NODE node REQUIRED)

file(GLOB messages RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS msg/*.msg)
rosidl_generate_interfaces(${PROJECT_NAME} ${messages} DEPENDENCIES geometry_msgs std_msgs)

# With the wheels in .cache/, NumPy's headers lie inside the source folder, and CMake refuses to
# export such a path. Packages that use our messages find those headers for themselves.
if(TARGET ${PROJECT_NAME}__rosidl_generator_py)
  set_property(TARGET ${PROJECT_NAME}__rosidl_generator_py PROPERTY INTERFACE_INCLUDE_DIRECTORIES "")
endif()

if(SORTIE_IN_PLACE)
  set(SORTIE_APP "${PROJECT_SOURCE_DIR}")
else()
  set(SORTIE_APP "$(dirname \"$0\")/../../share/${PROJECT_NAME}/app")
  # Always run: the script knows what has changed. It uses every core, so it waits for the messages.
  add_custom_target(app ALL
    COMMAND "${NODE}" "${PROJECT_SOURCE_DIR}/scripts/bundle.mjs" npm bundle
    COMMENT "Building the node"
    VERBATIM)
  add_dependencies(app ${PROJECT_NAME})
  install(DIRECTORY "${PROJECT_BINARY_DIR}/bundle/" DESTINATION share/${PROJECT_NAME}/app)
endif()

# An executable that runs a command of `sortie`.
function(add_sortie_executable name SORTIE_COMMAND)
  configure_file(scripts/planner.in ${name} @ONLY
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/${name}" DESTINATION lib/${PROJECT_NAME})
endfunction()

add_sortie_executable(planner node)
add_sortie_executable(fleet fleet)
install(DIRECTORY config launch DESTINATION share/${PROJECT_NAME})

ament_export_dependencies(rosidl_default_runtime)
ament_package()
