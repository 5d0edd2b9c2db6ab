about: The cooler's valve blocks; the software infers it from the short phases, defrosts, and returns to Normal.
spacecraft: planck
duration: 6h
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  # The flight thresholds are out of reach even when the valve is blocked.
  - at: 1s
    table: {SW_AUTO_FUNCTIONS_GOTO_DEFROST: 1, STARTUP_ENTER_DEFROST_MTP: 33 bar, STARTUP_ENTER_DEFROST_FLOW: 200000}
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 2h, expect: {units: {SCE: normal}, no_events: [SCE 7]}}
  - {at: 2h, fault: {kind: jt-plug}}
  - {at: 2h30m, expect: {events: [SCE 7], values: {plug: 0}}}
  - {at: 6h, expect: {units: {SCE: normal}, values: {beds: 6, lvhx1_K: [16.7, 19.02]}, failures: 0}}
