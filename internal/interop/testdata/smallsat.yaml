about: The camera hangs.
spacecraft: smallsat
start_time: 2025-06-01T12:00:00Z
duration: 48h
steps:
  - {at: 60s, fault: {kind: hang, unit: camera}}
