about: The power unit's terminal says "busy" for ever, and no check of the bus notices.
spacecraft: herschel
duration: 10m
steps:
  - {at: 10s, fault: {kind: rt-busy, unit: PCDU}}
  - {at: 10m, expect: {mode: nominal, bus: A, no_events: [CDMS 150, CDMS 190, CDMS 192, CDMS 193, CDMS 195, CDMS 197]}}
