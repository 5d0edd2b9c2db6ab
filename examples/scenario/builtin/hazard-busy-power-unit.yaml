about: The power unit's terminal says "busy" for ever. No check of the bus notices, and the health check does.
spacecraft: herschel
duration: 10m
steps:
  - {at: 10s, fault: {kind: rt-busy, unit: PCDU}}
  - {at: 14s, expect: {events: [CDMS 0x204, CDMS 0x207]}}
  - {at: 15s, command: lcl-off 51}
  - {at: 10m, expect: {lcl_off: [51], failures: 0, mode: nominal, bus: A, no_events: [CDMS 150, CDMS 190, CDMS 192, CDMS 193, CDMS 195, CDMS 197]}}
