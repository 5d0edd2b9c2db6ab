about: The cooler starts from 80 K at the radiator of its ground tests, keeps all six beds, and holds its stage at 18.7 K.
spacecraft: planck
duration: 11h
cooler: {radiator: 270, precooler: 46, cold_end: 80} # MA-002 §6.1.1.1.2, Table 5-7
steps:
  # Hours at the flight table's 296 K would leave the storage bed, and with it
  # LVHX1, too warm for this set point for two days.
  - at: 1s
    table:
      STARTUP_LPSB_HIGH_TEMPERATURE_LIMIT: 290 K
      STARTUP_LPSB_LOW_TEMPERATURE_LIMIT: 289 K
      SW_AUTO_FUNCTIONS_PID: 1
      PID_SETPOINT_T5: 18.7 K
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - at: 11h
    expect:
      units: {SCE: normal}
      no_events: [SCE 10]
      failures: 0
      values:
        beds: 6
        held_h: [3, 11]
        lvhx1_swing_K: [0, 0.45] # Table 5-3
        stage_min_K: [18.65, 18.7]
        stage_max_K: [18.7, 18.75]
