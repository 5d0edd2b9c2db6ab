spacecraft: smallsat
about: The radio hangs, and then the computer. A procedure recovers the one, and a watchdog the other.
duration: 15m
steps:
  - {at: 1m, fault: {kind: hang, unit: radio}}
  - {at: 61s, expect: {within: 1m, units: {radio: running}, procedures: {RESET_RADIO: ended}}}
  - {at: 5m, fault: {kind: hang, unit: computer}}
  - {at: 301s, expect: {within: 2m, units: {computer: running}, events: [computer-restarted]}}
  - {at: 10m, command: ping computer}
  - {at: 11m, expect: {mode: nominal, timeline_running: true, failures: 0}}
