about: The redundant cooler goes from power-on to Normal with its flight table, and holds its limits for 48 hours.
spacecraft: planck
duration: 51h
steps:
  - {at: 1s, command: terminal SCE nominal off}
  - {at: 2s, command: lcl-off SCE nominal}
  # BOOT and INIT (MA-002 §9.1.1, §9.1.2), with the terminal's bus FDIR off while it is silent.
  - {at: 10s, command: terminal-fdir SCE redundant off}
  - {at: 11s, command: lcl-on SCE redundant}
  - {at: 25s, command: terminal SCE redundant on}
  - {at: 30s, command: cooler-transfer}
  - {at: 1m25s, expect: {units: {SCE: boot}}}
  - {at: 1m30s, command: cooler init}
  - {at: 2m10s, command: terminal SCE redundant on}
  - {at: 2m15s, command: terminal-fdir SCE redundant on}
  - {at: 2m20s, command: clock-sync SCE}
  # The flight table has the PID off, and a set point below the loaded stage.
  - {at: 2m30s, table: {SW_AUTO_FUNCTIONS_PID: 1, PID_SETPOINT_T5: 20.5 K}}
  - {at: 2m40s, command: cooler-dump 0x80040100 261}
  # READY_HM and RUN (§9.1.5, §9.1.7). Event 3 has the spacecraft switch the compressor line on.
  - {at: 3m, command: cooler health-monitor}
  - {at: 4m, command: cooler startup}
  - {at: 1h30m, expect: {units: {SCE: normal}}}
  - at: 51h
    expect:
      units: {SCE: normal}
      lcl_on: [53, 63]
      lcl_off: [54, 67]
      failures: 0
      values:
        beds: 6
        held_h: [48, 51]
        lvhx1_min_K: [17.5, 19.02] # Table 5-2
        lvhx1_max_K: [17.5, 19.02]
        stage_min_K: [17.5, 22.5]
        stage_max_K: [17.5, 22.5]
        lvhx1_swing_K: [0, 0.45] # Table 5-3
        stage_swing_K: [0, 0.1]
