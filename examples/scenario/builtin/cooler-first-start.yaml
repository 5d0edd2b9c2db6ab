about: The cooler starts from 80 K at the radiator of its ground tests, and reaches Normal with all six beds.
spacecraft: planck
duration: 7h
cooler: {radiator: 270, precooler: 46, cold_end: 80} # MA-002 §6.1.1.1.2, Table 5-7
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 7h, expect: {units: {SCE: normal}, values: {beds: 6, lvhx1_K: [16.7, 19.02]}, no_events: [SCE 10], failures: 0}}
