about: Herschel leaves the launcher, finds the Sun, and ground switches SPIRE on.
spacecraft: herschel
start: launch
duration: 10m
steps:
  - {at: 1m, separate: true}
  - {at: 1m19s, expect: {mode: launch}}
  - {at: 1m21s, expect: {mode: sun-acquisition, autonomy: AFS}}
  - {at: 3m, command: mode nominal}
  - {at: 4m, command: lcl-on SPIRE DPU nominal}
  - {at: 4m1s, command: terminal SPIRE nominal on}
  - {at: 4m20s, command: force-boot SPIRE}
  - {at: 10m, expect: {mode: nominal, autonomy: AFO, units: {SPIRE: running, PACS: "off"}, failures: 0}}
