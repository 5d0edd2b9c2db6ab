about: Herschel's station misses a pass, so the science store wraps and says what it lost. The days are cut to two hours.
spacecraft: herschel
duration: 6h15m
passes: [{at: 0, for: 15m, every: 2h}]
stores: {science: 10 MB} # 2 h 46 min of PACS: enough for one day, and not for two
steps:
  - {at: 10s, command: high-rate on}
  - {at: 20s, command: instrument PACS photometer 8192}
  - {at: 2h15m, expect: {payload: 2P, values: {science_lost: 0, science_unsent: 0}}}

  - {at: 3h, fault: {kind: missed-pass}}
  - {at: 4h5m, command: instrument PACS standby}
  - {at: 4h10m, expect: {contact: missed, payload: 2P}}

  # One packet a second for the 13,500 s between passes, of which the store holds 9,765.
  # A few more go while the events and the housekeeping are dumped first.
  - at: 6h14m
    expect:
      events: [CDMS 0x160, CDMS 0x161]
      values: {science_lost: [3735, 3750], science_unsent: 0, events_lost: 0, housekeeping_lost: 0}
