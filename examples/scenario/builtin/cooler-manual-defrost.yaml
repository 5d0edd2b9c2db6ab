about: With the flight table a blocked valve only sends the cooler back to Startup, until ground commands a defrost.
spacecraft: planck
duration: 7h
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 2h, fault: {kind: jt-plug}}
  - {at: 3h, expect: {units: {SCE: startup}, no_events: [SCE 7], values: {plug: 1}}}
  # DEFROST (MA-002 §9.2.2.1). It ends by itself at 80 K.
  - {at: 3h, command: cooler defrost}
  - {at: 7h, expect: {units: {SCE: normal}, values: {plug: 0, lvhx1_K: [16.7, 19.02]}, failures: 0}}
