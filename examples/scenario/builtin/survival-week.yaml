about: Herschel loses its array for an hour, goes to Survival by itself, and stays safe for seven days without ground.
spacecraft: herschel
duration: 7d3h
passes: [{at: 0, for: 5m}, {at: 7d1h, for: 2h}]
plot: [battery_depth, [coldest_C, warmest_C], [events_fill, housekeeping_fill]]
always: {values: {battery_depth: [0, 40], coldest_C: [-25, 45], warmest_C: [-25, 45]}} # the loops' safe band
steps:
  # The depth of discharge passes 25%, a threshold of our own.
  - {at: 10m, fault: {kind: array-lost, for: 1h}}
  - {at: 1h, expect: {for: 7d, mode: survival, units: {HIFI: off, PACS: off, SPIRE: off}}}
  # From 60 hours on, the spacecraft tries each radio path in turn (GEF-186).
  - {at: 2h, fault: {kind: radio-path}}

  # At 500 bit/s ground gets the events, and the housekeeping stays on board.
  - at: 7d2h
    expect: {contact: pass, values: {downlink_bps: 500, battery_depth: 0, events_unsent: 0, housekeeping_lost: 0}}
  - {at: 7d2h, command: mode sun-acquisition}
  - {at: 7d2h1m, expect: {mode: sun-acquisition}}
