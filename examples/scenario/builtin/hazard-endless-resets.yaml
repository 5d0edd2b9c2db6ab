about: The attitude computer falls silent, and the central computer resets itself every 90 s for ever.
spacecraft: planck
duration: 8m
steps:
  - {at: 10s, fault: {kind: rt-mute, unit: ACC}}
  - {at: 4m, expect: {mode: earth-acquisition, events: [CDMS 197]}}
  - {at: 5m, command: mode nominal}
  - {at: 5m5s, expect: {mode: nominal}}
  # The spare processor is used up (0x20E), and the ACC's spare terminal was never tried (196).
  - {at: 8m, expect: {mode: earth-acquisition, events: [CDMS 0x20E], no_events: [CDMS 196]}}
