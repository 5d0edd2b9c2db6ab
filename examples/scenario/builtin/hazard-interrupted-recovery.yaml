about: A reset stops LFI's recovery half way, so the unit keeps its power and the next alarm starts nothing.
spacecraft: planck
duration: 2m
steps:
  - {at: 10s, raise: {unit: LFI, event: 0x5105}}
  - {at: 12s, fault: {kind: alarm, computer: cdmu, level: 3}}
  - {at: 30s, command: mode nominal}
  - {at: 1m, raise: {unit: LFI, event: 0x5105}}
  - {at: 2m, expect: {autonomy: AFO, procedures: {LFI_RAA_OFF: stopped}, actions_disabled: [LFI 0x5105], lcl_on: [51]}}
