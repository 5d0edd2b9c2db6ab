about: At the radiator of its ground tests the cooler runs near 17.2 K, and holds its stage at their 18.7 K.
spacecraft: planck
duration: 8h
cooler: {radiator: 270, precooler: 46}
steps:
  - {at: 1s, table: {SW_AUTO_FUNCTIONS_PID: 1, PID_SETPOINT_T5: 18.7 K}} # MA-002 Table 5-7
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - at: 8h
    expect:
      units: {SCE: normal}
      failures: 0
      values:
        held_h: [5, 8]
        lvhx1_min_K: [16.7, 17.2]
        lvhx1_max_K: [17.2, 17.7]
        lvhx1_swing_K: [0, 0.45] # Table 5-3
        stage_min_K: [18.65, 18.7]
        stage_max_K: [18.7, 18.75]
