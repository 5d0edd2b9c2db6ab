spacecraft: smallsat
about: The solar array gives nothing for four hours. The satellite saves power in safe mode, and ground brings it back.
duration: 7h
plot: [battery_V, [array_W, power_W]]
steps:
  - {at: 0s, expect: {for: 7h, units: {computer: running}, values: {battery_V: [6.3, 8.6]}}}
  - {at: 10m, fault: {kind: array-lost, for: 4h}}
  - {at: 10m, expect: {within: 4h, mode: safe, units: {camera: off}, subschedules_disabled: [1]}}
  - {at: 6h30m, command: mode nominal}
  - {at: 6h30m, command: subschedule-enable 1}
  - {at: 6h30m, expect: {within: 10s, mode: nominal, units: {camera: running}}}
