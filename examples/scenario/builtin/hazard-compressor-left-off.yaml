about: The cooler reports Health Monitor just after Init, and the switch-off for Init comes after the switch-on.
spacecraft: planck
duration: 1m
steps:
  - {at: 10s, raise: {unit: SCE, event: 2}}
  - {at: 10.5s, raise: {unit: SCE, event: 3}}
  - {at: 1m, expect: {procedures: {SCE_20A_POWER_OFF: ended, SCE_20A_POWER_ON: ended}, lcl_off: [67]}}
