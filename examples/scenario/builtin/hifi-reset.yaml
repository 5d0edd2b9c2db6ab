about: A reset cures HIFI of a hang; when its terminal then dies, the same procedure switches it off.
spacecraft: herschel
duration: 6m
steps:
  - {at: 10s, fault: {kind: hang, unit: HIFI}}
  - {at: 4m, expect: {units: {HIFI: running}, events: CDMS 0x3001, no_events: CDMS 0x3000, subschedules_enabled: 70}}
  - {at: 4m30s, fault: {kind: rt-dead, unit: HIFI}}
  - {at: 6m, expect: {events: CDMS 0x3000, lcl_off: [43, 44, 53, 63, 64, 67], subschedules_disabled: 70}}
