# Targets to add, update or withdraw. Those that are not listed stay as they are.

# Not read: targets count from when they arrive.
std_msgs/Header header
# A bad target is rejected alone, with a warning.
Target[] targets
