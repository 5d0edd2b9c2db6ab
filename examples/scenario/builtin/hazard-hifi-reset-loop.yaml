about: HIFI stays silent, but its recovery looks too soon, finds it well, and so runs again for ever.
spacecraft: herschel
duration: 10m
steps:
  - {at: 10s, fault: {kind: rt-mute, unit: HIFI}}
  - {at: 3m10s, expect: {procedures: {HIFI_RESET: running}}}
  - {at: 4m, expect: {procedures: {HIFI_RESET: ended}, subschedules_enabled: [70]}}
  - {at: 4m45s, expect: {procedures: {HIFI_RESET: running}}}
  # It never reaches its second half, which reports 0x3000 and switches HIFI off.
  - {at: 10m, expect: {events: [CDMS 0x3001], no_events: [CDMS 0x3000], lcl_on: [64]}}
