spacecraft: smallsat
about: The camera hangs before a survey. The computer notices its silence and cycles its power in time.
duration: 10m
steps:
  - {at: 5s, timeline: {due: 5m, command: procedure-start SURVEY}}
  - {at: 1m, fault: {kind: hang, unit: camera}}
  - {at: 61s, expect: {within: 1m, units: {camera: running}, events: [camera-silent]}}
  - {at: 6m, expect: {mode: imaging, values: {pictures: 3}, failures: 0}}
