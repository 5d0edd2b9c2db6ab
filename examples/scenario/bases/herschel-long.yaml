about: Long enough for a place with a failed heater to go cold. At the end, ground runs the longer recoveries.
spacecraft: herschel
duration: 100m
steps:
  - {at: 2s, timeline: {due: 40m, subschedule: 370, command: function SPIRE 1 1}}
  - {at: 2s, timeline: {due: 80m, subschedule: 90, command: function PACS 1 1}}
  - {at: 1m, command: ping HIFI}
  - {at: 1m, fault: {kind: heater-open, part: PACS BOLC}}
  - {at: 85m, command: procedure-start PACS_POWER_CYCLE}
  - {at: 97m, command: procedure-start PACS_BOLC_OFF}
  - {at: 98m, command: procedure-start PACS_NORMAL_OFF}
  - {at: 98m, command: procedure-start SPIRE_DRCU_OFF}
  - {at: 99m, command: procedure-start SPIRE_OFF_CTRL}
  - {at: 100m, expect: {timeline_pending: 0, failures: 0}}
