about: Planck separates, and ground switches LFI on.
spacecraft: planck
start: launch
duration: 8m
steps:
  - {at: 1m, separate: true}
  - {at: 3m, command: mode nominal}
  - {at: 4m, command: lcl-on LFI REBA nominal}
  - {at: 4m15s, command: terminal LFI nominal on}
  - {at: 6m, command: function LFI 1 1}
  - {at: 8m, expect: {units: {LFI: running}, failures: 0}}
