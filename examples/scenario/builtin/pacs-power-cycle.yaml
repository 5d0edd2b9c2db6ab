about: PACS asks for a power cycle; it is switched off gently, rests four minutes and is brought up again.
spacecraft: herschel
duration: 10m
steps:
  - {at: 10s, raise: {unit: PACS, event: 6}}
  - {at: 3m, expect: {units: {PACS: "off"}, lcl_off: [27, 35, 41, 65], events: CDMS 0x2000}}
  - at: 10m
    expect:
      procedures: {PACS_POWER_CYCLE: ended}
      units: {PACS: running}
      lcl_on: [27, 35, 41, 65]
      subschedules_disabled: 90
      failures: 0
