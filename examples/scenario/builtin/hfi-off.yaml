about: HFI's terminal dies; after four minutes for a standby that cannot reach it, HFI is switched off unit by unit.
spacecraft: planck
duration: 6m
steps:
  - {at: 10s, fault: {kind: rt-dead, unit: HFI}}
  - at: 6m
    expect:
      procedures: {HFI_OFF: ended}
      lcl_off: [11, 29, 36, 37, 39, 44, 59, 60]
      actions_disabled: CDMS 187
      failures: 3
