about: SPIRE reports a fault in its readout unit; a procedure cuts that unit's power and holds SPIRE's timeline.
spacecraft: herschel
duration: 1m
steps:
  - {at: 1s, timeline: {due: 40s, subschedule: 370, command: ping SPIRE}}
  - {at: 10s, raise: {unit: SPIRE, event: 0xC000}}
  - at: 1m
    expect:
      procedures: {SPIRE_DRCU_OFF: ended}
      events: CDMS 0x1000
      lcl_off: [51, 52]
      lcl_on: 11
      subschedules_disabled: [370, 100]
      actions_disabled: SPIRE 0xC110
      timeline_pending: 0
