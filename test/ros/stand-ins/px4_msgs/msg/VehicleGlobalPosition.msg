float64 lat
float64 lon
float32 alt
bool lat_lon_valid
bool alt_valid
