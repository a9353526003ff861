uint8 arming_state
uint8 nav_state
bool failsafe
