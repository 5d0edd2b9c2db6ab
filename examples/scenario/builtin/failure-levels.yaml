about: Failures of rising level take Herschel from Nominal down to Survival.
spacecraft: herschel
duration: 20m
steps:
  - {at: 10s, timeline: {due: 1h, subschedule: 370, command: ping SPIRE}}
  - {at: 1m, fault: {kind: failure, part: star tracker failure}}
  - {at: 2m, expect: {mode: nominal}}
  - {at: 3m, fault: {kind: alarm, computer: cdmu, level: 3}}
  - {at: 5m, expect: {mode: earth-acquisition, timeline_running: false, timeline_pending: 1}}
  - {at: 6m, fault: {kind: alarm, computer: acc, level: 4}}
  - {at: 9m, expect: {mode: sun-acquisition}}
  - {at: 10m, fault: {kind: alarm, computer: cdmu, level: 4}}
  - {at: 20m, expect: {mode: survival, lcl_off: [11, 41, 64], timeline_pending: 1}}
