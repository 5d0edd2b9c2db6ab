spacecraft: smallsat
about: The camera's radiator is blocked during imaging. Safe mode lets it cool, and does not lead straight back.
duration: 40m
steps:
  - {at: 10s, command: mode imaging}
  - {at: 5m, fault: {kind: radiator-blocked}}
  - {at: 5m, expect: {within: 10m, mode: safe, events: [camera-hot]}}
  - {at: 30m, command: mode imaging}
  - {at: 31m, expect: {mode: safe, failures: 1, values: {camera_C: [-10, 10]}}}
