about: Ground depressurises the nominal cooler, switches it off, and brings the redundant one to Normal.
spacecraft: planck
duration: 7h
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 1h30m, expect: {units: {SCE: normal}, lcl_on: [54, 67]}}
  # COOLDOWN (MA-002 §9.2.1.5): the beds cycle without power. The cooler falls back to
  # Startup as its tank empties, so those phases must be short too, or the unheated
  # beds would be judged bad.
  - at: 1h30m
    table:
      POWER_HEATUP_BEDS+*: 0
      POWER_DESORB_BED+*: 0
      POWER_HEATUP_BEDS_STARTUP+*: 0
      POWER_DESORB_BEDS_STARTUP+*: 0
      TIME_CYCLE_NORMAL: 390 s
      STARTUP_TIME_ADJUST_MCTNEXT: 390 s
  - {at: 2h55m, expect: {values: {high_bar: [0, 8], beds: 6}}}
  # SWITCH_OFF (§9.2.1.6). Event 2 has the spacecraft switch the compressor line off.
  - {at: 2h56m, command: cooler health-monitor}
  - {at: 2h57m, command: cooler init}
  - {at: 2h59m, expect: {lcl_off: [67, 68, 69, 70]}}
  - {at: 3h1s, command: terminal SCE nominal off}
  - {at: 3h2s, command: lcl-off SCE nominal}
  # BOOT and INIT (MA-002 §9.1.1, §9.1.2), with the terminal's bus FDIR off while it is silent.
  - {at: 3h10s, command: terminal-fdir SCE redundant off}
  - {at: 3h11s, command: lcl-on SCE redundant}
  - {at: 3h25s, command: terminal SCE redundant on}
  - {at: 3h30s, command: cooler-transfer}
  - {at: 3h1m25s, expect: {units: {SCE: boot}}}
  - {at: 3h1m30s, command: cooler init}
  - {at: 3h2m10s, command: terminal SCE redundant on}
  - {at: 3h2m15s, command: terminal-fdir SCE redundant on}
  - {at: 3h2m20s, command: clock-sync SCE}
  # READY_HM and RUN (§9.1.5, §9.1.7). Event 3 has the spacecraft switch the compressor line on.
  - {at: 3h3m, command: cooler health-monitor}
  - {at: 3h4m, command: cooler startup}
  - {at: 7h, expect: {units: {SCE: normal}, lcl_on: [53, 63], lcl_off: [54, 67], values: {lvhx1_K: [16.7, 19.02]}, failures: 0}}
