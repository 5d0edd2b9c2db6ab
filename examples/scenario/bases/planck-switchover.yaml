about: Ground stops the nominal cooler and starts the redundant one.
spacecraft: planck
duration: 12m
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 30s, command: cooler startup}
  - {at: 2m, command: cooler health-monitor}
  - {at: 2m30s, command: cooler init}
  - {at: 3m1s, command: terminal SCE nominal off}
  - {at: 3m2s, command: lcl-off SCE nominal}
  - {at: 3m10s, command: terminal-fdir SCE redundant off}
  - {at: 3m11s, command: lcl-on SCE redundant}
  - {at: 3m25s, command: terminal SCE redundant on}
  - {at: 3m30s, command: cooler-transfer}
  - {at: 4m30s, command: cooler init}
  - {at: 5m10s, command: terminal SCE redundant on}
  - {at: 5m15s, command: terminal-fdir SCE redundant on}
  - {at: 6m, command: cooler health-monitor}
  - {at: 7m, command: cooler startup}
  - {at: 12m, expect: {units: {SCE: startup}, lcl_on: [53, 63], lcl_off: [54, 67], failures: 0}}
