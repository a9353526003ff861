# Tasks to add, update or withdraw. Those that are not listed stay as they are.

# Not read: tasks count from when they arrive.
std_msgs/Header header
# A bad task is rejected alone, with a warning.
Task[] tasks
