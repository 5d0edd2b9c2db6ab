about: PACS asks to be switched off at once while PACS_SAFE has that entry disabled, so it stays on.
spacecraft: herschel
duration: 5m
steps:
  - {at: 10s, raise: {unit: PACS, event: 4}}
  - {at: 12s, raise: {unit: PACS, event: 13}}
  - {at: 5m, expect: {procedures: {PACS_SAFE: ended, PACS_IMMEDIATE_OFF: never}, lcl_on: [41, 65, 27, 35]}}
