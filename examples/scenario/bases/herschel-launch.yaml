about: Herschel separates, and ground switches SPIRE on.
spacecraft: herschel
start: launch
duration: 8m
steps:
  - {at: 1m, separate: true}
  - {at: 3m, command: mode nominal}
  - {at: 4m, command: lcl-on SPIRE DPU nominal}
  - {at: 4m1s, command: terminal SPIRE nominal on}
  - {at: 4m20s, command: force-boot SPIRE}
  - {at: 6m, command: function SPIRE 1 1}
  - {at: 8m, expect: {units: {SPIRE: running}, failures: 0}}
