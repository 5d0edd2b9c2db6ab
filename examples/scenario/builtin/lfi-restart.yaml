about: LFI hangs and restarts by itself; a procedure watches it for ten minutes, then leaves it in standby.
spacecraft: planck
duration: 15m
steps:
  - {at: 10s, fault: {kind: hang, unit: LFI, for: 3m20s}}
  - {at: 10m, expect: {procedures: {LFI_CHECK_REBA_TM: running}}}
  - {at: 15m, expect: {procedures: {LFI_CHECK_REBA_TM: ended}, events: CDMS 0x2000, no_events: CDMS 0x2001, lcl_off: [51, 52]}}
