about: One damaged word, in the test that follows the death of bus A, gets a sound HFI switched off.
spacecraft: planck
duration: 6m
steps:
  - {at: 10.9375s, fault: {kind: rt-glitch, unit: HFI}}
  - {at: 11s, fault: {kind: bus-dead, bus: A}}
  - {at: 6m, expect: {bus: B, events: [CDMS 154], procedures: {HFI_OFF: ended}, units: {HFI: "off"}}}
