about: Two instruments fall silent. The central computer takes the blame and resets for ever; neither is recovered.
spacecraft: planck
duration: 8m
steps:
  - {at: 10s, fault: {kind: hang, unit: HFI}}
  - {at: 20s, fault: {kind: hang, unit: LFI}}
  - at: 8m
    expect:
      mode: earth-acquisition
      events: [CDMS 197, CDMS 0x20E]
      procedures: {HFI_DPU_RESTART: never, LFI_CHECK_REBA_TM: never}
      units: {HFI: hung, LFI: hung}
