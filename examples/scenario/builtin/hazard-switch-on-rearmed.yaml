about: SCE_20A_POWER_ON enables the entry that SCE_OFF has just barred, in its last second.
spacecraft: planck
duration: 1m
steps:
  - {at: 10s, raise: {unit: SCE, event: 3}}
  - {at: 11.125s, raise: {unit: SCE, event: 11}}
  - {at: 1m, expect: {procedures: {SCE_OFF: ended}, actions_enabled: [SCE 3]}}
