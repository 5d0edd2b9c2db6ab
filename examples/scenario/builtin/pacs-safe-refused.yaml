about: PACS asks for safe mode but rejects the command, so it is switched off at once.
spacecraft: herschel
duration: 1m
steps:
  - {at: 5s, fault: {kind: reject, unit: PACS}}
  - {at: 10s, raise: {unit: PACS, event: 4}}
  - at: 1m
    expect:
      procedures: {PACS_SAFE: ended, PACS_IMMEDIATE_OFF: ended, PACS_NORMAL_OFF: never}
      lcl_off: [27, 35, 41, 65]
      actions_disabled: PACS 6
