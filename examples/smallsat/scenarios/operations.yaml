spacecraft: smallsat
about: Ground uses the timeline, the tables and the procedures in each way, and then the computer restarts.
duration: 10m
steps:
  # Only subschedule 1 starts enabled. What falls due while it is disabled, or the timeline stopped, is discarded.
  - {at: 1s, timeline: {due: 10s, command: ping camera}}
  - {at: 1s, timeline: {due: 10s, subschedule: 2, command: ping radio}}
  - {at: 1s, timeline: {due: 20s, command: ping camera}}
  - {at: 1s, timeline: {due: 30s, command: ping camera}}
  - {at: 1s, timeline: {due: 9m, command: ping radio}}
  - {at: 15s, command: subschedule-disable 1}
  - {at: 25s, command: subschedule-enable 1 2}
  - {at: 26s, command: timeline-stop}
  - {at: 35s, command: timeline-start}
  # An entry acts only while it is enabled, and a monitor likewise.
  - {at: 40s, command: action-disable tumbling}
  - {at: 42s, raise: {event: tumbling}}
  - {at: 44s, command: action-enable tumbling}
  - {at: 45s, command: monitor-disable camera-cold}
  - {at: 46s, fault: {kind: stuck, value: camera_C, reads: -20, for: 20s}}
  - {at: 55s, command: monitor-enable camera-cold}
  - {at: 1m10s, command: report-disable 1}
  - {at: 1m40s, command: report-enable 1}
  # Safe mode does not lead to imaging. The entry may cost the camera its power, and nothing else.
  - {at: 1m50s, action: {event: tumbling, may_lose: [camera], command: mode safe}}
  - {at: 1m55s, raise: {event: tumbling}}
  - {at: 2m, command: mode imaging}
  - {at: 2m5s, command: mode nominal}
  # A survey is suspended; a second is stopped by the hold of its subschedule, and a third by a restart.
  - {at: 3m, command: procedure-start SURVEY}
  - {at: 3m5s, command: procedure-suspend SURVEY}
  - {at: 3m25s, command: procedure-resume SURVEY}
  - {at: 3m30s, timeline: {due: 4m, subschedule: 2, command: procedure-start SURVEY}}
  - {at: 4m5s, command: subschedule-disable 2}
  - {at: 5m, command: procedure-start SURVEY}
  - {at: 5m5s, fault: {kind: reset, unit: computer}}
  - {at: 10m, expect: {timeline_pending: 0, timeline_running: true, procedures: {SURVEY: stopped}, values: {pictures: 3}, failures: 1}}
