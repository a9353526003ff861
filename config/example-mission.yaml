# The mission that `npm start` flies: three drones inspect an imaginary wind farm. There is more to
# see than their batteries allow. One has a spare pack and one a thermal camera, some turbines can be
# seen only at certain times, and urgent reports come in while the drones are in the air.

# What every vehicle has, unless it says otherwise.
vehicle_defaults:
  capacity_wh: 99.9 # energy of a full pack
  cruise_power: 450 # watts at cruise_speed, in still air
  cruise_speed: 8 # metres a second over the ground
  reserve: 0.2 # the charge that must be left at landing

# A vehicle's name is also the prefix of its topics. Each has its own pad and altitude.
vehicles:
  - name: alpha
    home: { latitude: 54.5, longitude: 9.2 }
    altitude: 30
    packs: 2 # the one in it, and a full spare
    swap_time: 60 # seconds on the ground between its sorties
  - name: bravo
    home: { latitude: 54.5, longitude: 9.2006 }
    altitude: 40
    battery: 0.8 # for simulation; the node listens
  - name: charlie
    home: { latitude: 54.5, longitude: 9.2012 }
    altitude: 50
    capacity_wh: 130
    cruise_power: 560
    cruise_speed: 10
    capabilities: [thermal]

geofence: example-fence.geojson # a nesting site and a farm, which routes go round

wind: { speed: 3, from: 270 } # metres a second, from the west

end_by: 1500 # every drone is down by then. Times are seconds from the start, or ISO 8601

planner:
  solver: search
  time_limit: 0.2 # seconds for each plan

# Seconds of hovering at each target. A CSV file can stand in for the list.
target_defaults: { dwell: 5 }
targets:
  - { id: A1, latitude: 54.4933, longitude: 9.1859, reward: 3 }
  - { id: A2, latitude: 54.4934, longitude: 9.1904, reward: 5 }
  - { id: A3, latitude: 54.4936, longitude: 9.1949, reward: 1, required: true }
  - { id: A4, latitude: 54.4937, longitude: 9.1994, reward: 1 }
  - { id: A5, latitude: 54.4939, longitude: 9.2039, reward: 5 }
  - { id: A6, latitude: 54.4941, longitude: 9.2083, reward: 3 }
  - { id: A7, latitude: 54.4942, longitude: 9.2128, reward: 5 }
  - { id: B1, latitude: 54.496, longitude: 9.1883, reward: 2 }
  - { id: B2, latitude: 54.4961, longitude: 9.1927, reward: 2 }
  - { id: B3, latitude: 54.4963, longitude: 9.1972, reward: 1 }
  - { id: B4, latitude: 54.4964, longitude: 9.2017, reward: 4, deadline: 150 }
  - { id: B5, latitude: 54.4966, longitude: 9.2062, reward: 1 }
  - { id: B6, latitude: 54.4968, longitude: 9.2107, reward: 2 }
  - { id: B7, latitude: 54.4969, longitude: 9.2151, reward: 2 }
  - { id: C1, latitude: 54.4987, longitude: 9.1859, reward: 2 }
  - { id: C2, latitude: 54.4988, longitude: 9.1904, reward: 5, not_before: 700 }
  - { id: C3, latitude: 54.499, longitude: 9.1949, reward: 2 }
  - { id: C4, latitude: 54.4991, longitude: 9.1994, reward: 3 }
  - { id: C5, latitude: 54.4993, longitude: 9.2039, reward: 3 }
  - { id: C6, latitude: 54.4995, longitude: 9.2083, reward: 2 }
  - { id: C7, latitude: 54.4996, longitude: 9.2128, reward: 5 }
  - { id: D1, latitude: 54.5013, longitude: 9.1883, reward: 3 }
  - { id: D2, latitude: 54.5015, longitude: 9.1927, reward: 4 }
  - { id: D3, latitude: 54.5017, longitude: 9.1972, reward: 4 }
  - { id: D4, latitude: 54.5018, longitude: 9.2017, reward: 3 }
  - { id: D5, latitude: 54.502, longitude: 9.2062, reward: 1 }
  - { id: D6, latitude: 54.5022, longitude: 9.2107, reward: 3 }
  - { id: D7, latitude: 54.5023, longitude: 9.2151, reward: 4 }
  - { id: E1, latitude: 54.504, longitude: 9.1859, reward: 5 }
  - { id: E2, latitude: 54.5042, longitude: 9.1904, reward: 4, needs: [thermal] }
  - { id: E3, latitude: 54.5044, longitude: 9.1949, reward: 2 }
  - { id: E4, latitude: 54.5045, longitude: 9.1994, reward: 4 }
  - { id: E5, latitude: 54.5047, longitude: 9.2039, reward: 5, deadline: 300 }
  - { id: E6, latitude: 54.5049, longitude: 9.2083, reward: 5 }
  - { id: E7, latitude: 54.505, longitude: 9.2128, reward: 4 }
  - { id: F1, latitude: 54.5067, longitude: 9.1883, reward: 3 }
  - { id: F2, latitude: 54.5069, longitude: 9.1927, reward: 5 }
  - { id: F3, latitude: 54.5071, longitude: 9.1972, reward: 1 }
  - { id: F4, latitude: 54.5072, longitude: 9.2017, reward: 1 }
  - { id: F5, latitude: 54.5074, longitude: 9.2062, reward: 5 }
  - { id: F6, latitude: 54.5075, longitude: 9.2107, reward: 3 }
  - { id: F7, latitude: 54.5077, longitude: 9.2151, reward: 5 }

# Only the simulated fleet reads this part. `at` is seconds into the mission.
simulation:
  packs: # each drone has a current sensor
    alpha: { reports_current: true }
    bravo: { reports_current: true }
    charlie: { reports_current: true }
  late_targets:
    - at: 90
      targets:
        - {
            id: oil-leak,
            latitude: 54.5041,
            longitude: 9.1934,
            reward: 20,
            dwell: 15,
            deadline: 330,
          }
    - at: 180
      targets:
        - id: lightning-strike
          latitude: 54.4962
          longitude: 9.2071
          reward: 25
          dwell: 15
          required: true
          needs: [thermal]
        - { id: open-gate, latitude: 54.5012, longitude: 9.2035, reward: 8 }
