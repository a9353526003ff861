bool connected
float32 voltage_v
float32 current_a
float32 remaining
