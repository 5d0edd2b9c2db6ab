about: Bus A fails and heals. When bus B fails, the central computer resets again and again rather than try A.
spacecraft: herschel
duration: 34s
steps:
  - {at: 10s, fault: {kind: bus-dead, bus: A, for: 5s}}
  - {at: 20s, expect: {bus: B, mode: nominal}}
  - {at: 30s, fault: {kind: bus-dead, bus: B}}
  - {at: 34s, expect: {bus: B, mode: earth-acquisition, events: [CDMS 197, CDMS 0x20E]}}
