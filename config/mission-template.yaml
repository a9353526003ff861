# A mission for Sortie, in an imaginary place. Units are SI, positions are WGS-84 degrees, and
# altitudes are metres above home. Try it with `sortie plan` or `sortie simulate`.

# What every vehicle has, unless it says otherwise. `sortie calibrate` fits these to flight logs.
vehicle_defaults:
  capacity_wh: 100 # the energy of a full pack
  cruise_speed: 8 # over the ground
  cruise_power: 450 # watts at that speed; or give endurance_min instead
  reserve: 0.2 # the charge that must be left at landing
  # packs: 3 # batteries for each vehicle, the one in it included
  # swap_time: 120 # seconds on the ground between sorties
  # stack: mavros # which topics the node listens to, and how it reads them
  # upload: mavros # the node also gives each route to the autopilot
  # autopilot: px4 # or ardupilot: flights are priced as it flies them

# A vehicle's name is also the prefix of its topics, unless it has a `namespace`.
# Give each an altitude of its own, and a pad 30 m from the others. On one pad they take turns.
vehicles:
  - name: alpha
    home: { latitude: 54.5, longitude: 9.2 }
    altitude: 30
  - name: bravo
    home: { latitude: 54.5, longitude: 9.2006 }
    altitude: 40
    battery: 0.7 # for plan and simulate; the node listens

# A list, or the name of a file: CSV, GeoJSON, KML, GPX, .plan and more. The node also hears `targets`.
targets:
  - { id: mast, latitude: 54.506, longitude: 9.205, reward: 5, dwell: 20 }
  - { id: bridge, latitude: 54.503, longitude: 9.212, reward: 3 }
  - { id: pond, latitude: 54.495, longitude: 9.196 }
  - { id: barn, latitude: 54.498, longitude: 9.189, reward: 2 }
  - { id: lighthouse, latitude: 54.55, longitude: 9.2, reward: 9 }

# A target may also have not_before and deadline, in seconds from the start or as ISO 8601 times;
# required: true; and needs: [thermal], for a vehicle with capabilities: [thermal].
target_defaults: { reward: 1, dwell: 5 } # dwell is seconds of hovering

# end_by: 3600 # every vehicle is down by then
# geofence: fence.geojson # keep-in and keep-out zones: GeoJSON, KML, ED-269, .plan and more
# terrain: N54E009.hgt # SRTM or GeoTIFF; altitudes are then heights above the ground

wind: { speed: 3, from: 270 } # from the west

planner:
  time_limit: 1 # seconds for each plan

# Only `sortie simulate` reads this.
simulation:
  late_targets:
    - { at: 60, targets: [{ id: smoke, latitude: 54.502, longitude: 9.193, reward: 10 }] }
  extra_drain: [0, 0.15]
