about: The camera hangs while a picture waits in the timeline.
spacecraft: smallsat
duration: 10m
always: {values: {battery_V: [7, 8.5]}}
plot: [battery_V, camera_W]
steps:
  - {at: 5s, command: mode imaging}
  - {at: 10s, timeline: {due: 00:08:00, command: snap}}
  - {at: 1m, fault: {kind: hang, unit: camera}}
  - {at: +1s, expect: {within: 5m, for: 2m, units: {camera: running}}}
  - {at: 10m, expect: {events: [picture-taken], failures: 0}}
