about: LFI loses the housekeeping of its acquisition electronics, which a procedure switches off.
spacecraft: planck
duration: 1m
steps:
  - {at: 10s, raise: {unit: LFI, event: 0x5105}}
  - {at: 1m, expect: {procedures: {LFI_RAA_OFF: ended}, lcl_off: [51, 52], subschedules_disabled: [90, 80], units: {LFI: running}}}
