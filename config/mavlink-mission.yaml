# One simulated PX4 or ArduCopter on a direct link, as in docs/guides/first-flight.md. The targets are made up.
vehicles:
  - name: alpha # its home is where it is first seen parked
    link: udp://127.0.0.1:14540
    upload: mavlink
    capacity_wh: 41
    cruise_power: 350
    cruise_speed: 8
targets:
  - { id: barn, latitude: 47.3989, longitude: 8.5456, reward: 3, dwell: 3 }
  - { id: pond, latitude: 47.3989, longitude: 8.5474, reward: 2 }
  - { id: gate, latitude: 47.3977, longitude: 8.5474, reward: 1 }
