about: The cooler goes through Startup to Normal on its flight table.
spacecraft: planck
duration: 90m
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 30m, command: ping SCE}
  - {at: 70m, command: function LFI 1 1}
  - {at: 90m, expect: {units: {SCE: normal}, lcl_on: [67], failures: 0}}
