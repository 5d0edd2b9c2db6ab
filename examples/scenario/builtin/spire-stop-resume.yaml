about: SPIRE stops its operations and later resumes them; its commands flow again from the next observation.
spacecraft: herschel
duration: 3m
steps:
  - {at: 1s, timeline: {due: 30s, subschedule: 370, command: ping SPIRE}}
  # The meta subschedule opens each observation by enabling the command subschedule.
  - {at: 1s, timeline: {due: 2m, subschedule: 100, command: subschedule-enable 370}}
  - {at: 1s, timeline: {due: 2m10s, subschedule: 370, command: ping SPIRE}}
  - {at: 10s, raise: {unit: SPIRE, event: 0xC100}}
  - {at: 50s, expect: {subschedules_disabled: [370, 100], events: CDMS 0x1003}}
  - {at: 1m, raise: {unit: SPIRE, event: 0xC110}}
  - {at: 1m30s, expect: {subschedules_enabled: 100, subschedules_disabled: 370, events: CDMS 0x1004}}
  - {at: 3m, expect: {subschedules_enabled: [370, 100], timeline_pending: 0, failures: 0}}
