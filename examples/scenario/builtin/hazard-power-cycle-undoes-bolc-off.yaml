about: PACS asks for its bolometer controller to be switched off, and a power cycle that is under way switches it on again.
spacecraft: herschel
duration: 15m
steps:
  - {at: 10s, raise: {unit: PACS, event: 6}}
  - {at: 15s, raise: {unit: PACS, event: 5}}
  - {at: 15s, expect: {within: 1m, procedures: {PACS_BOLC_OFF: ended}, lcl_off: [27]}}
  - {at: 15m, expect: {procedures: {PACS_POWER_CYCLE: ended}, lcl_on: [27]}}
