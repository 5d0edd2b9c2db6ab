about: HFI falls silent; the first restart of its computer fails, and the second brings it back.
spacecraft: planck
duration: 10m
steps:
  - {at: 10s, fault: {kind: rt-mute, unit: HFI, for: 6m}}
  - {at: 6m, expect: {procedures: {HFI_DPU_RESTART: running}, subschedules_disabled: 70}}
  - {at: 10m, expect: {procedures: {HFI_DPU_RESTART: ended}, units: {HFI: running}, lcl_on: 29, subschedules_enabled: 70}}
