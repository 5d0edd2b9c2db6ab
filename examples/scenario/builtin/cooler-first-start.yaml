about: The cooler starts from 80 K at the radiator of its ground tests, and later holds its stage at their 18.7 K.
spacecraft: planck
duration: 22h
cooler: {radiator: 270, precooler: 46, cold_end: 80} # MA-002 §6.1.1.1.2, Table 5-7
steps:
  - {at: 1s, table: {SW_AUTO_FUNCTIONS_PID: 1, PID_SETPOINT_T5: 18.7 K}}
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 6h, expect: {units: {SCE: normal}, values: {beds: 6}}}
  # Hours of Startup have warmed the storage bed, and the cold end follows it down.
  - {at: 20h, expect: {for: 2h, values: {stage_K: [18.65, 18.75]}}}
  - {at: 22h, expect: {units: {SCE: normal}, no_events: [SCE 10], failures: 0}}
