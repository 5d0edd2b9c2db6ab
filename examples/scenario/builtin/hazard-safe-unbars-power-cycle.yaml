about: PACS_SAFE enables the power cycle that a switch-off has just barred, so PACS ends up on.
spacecraft: herschel
duration: 10m
steps:
  - {at: 10s, raise: {unit: PACS, event: 4}}
  - {at: 10s, raise: {unit: PACS, event: 25}}
  - {at: 30s, raise: {unit: PACS, event: 6}}
  - {at: 10m, expect: {procedures: {PACS_NORMAL_OFF: ended, PACS_POWER_CYCLE: ended}, lcl_on: [41, 65, 27, 35]}}
