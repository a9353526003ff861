std_msgs/Header header
uint8 severity
uint32 px4_id
uint8[40] arguments
uint16 sequence
