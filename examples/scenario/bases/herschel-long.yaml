about: Long enough for a place with a failed heater to go cold.
spacecraft: herschel
duration: 100m
steps:
  - {at: 2s, timeline: {due: 40m, subschedule: 370, command: function SPIRE 1 1}}
  - {at: 2s, timeline: {due: 80m, subschedule: 90, command: function PACS 1 1}}
  - {at: 1m, command: ping HIFI}
  - {at: 1m, fault: {kind: heater-open, part: PACS BOLC}}
  - {at: 100m, expect: {timeline_pending: 0, failures: 0}}
