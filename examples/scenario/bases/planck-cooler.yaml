about: The cooler starts and is sent straight to Normal, while the instruments observe.
spacecraft: planck
duration: 15m
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 2s, timeline: {due: 4m, subschedule: 70, command: function HFI 1 1}}
  - {at: 2s, timeline: {due: 4m, subschedule: 90, command: function LFI 1 1}}
  - {at: 2s, timeline: {due: 12m, subschedule: 100, command: ping SCE}}
  - {at: 10s, command: cooler health-monitor}
  - {at: 30s, command: cooler startup}
  - {at: 2m, command: function HFI 2 1}
  - {at: 2m, command: function LFI 2 1}
  - {at: 5m, table: {SW_AUTO_FUNCTIONS_GOTO_STARTUP: 0}}
  - {at: 6m, command: cooler normal}
  - {at: 9m, command: ping SCE}
  - {at: 15m, expect: {units: {SCE: normal}, lcl_on: [67], failures: 0}}
