about: The radiator warms and a weld cracks; the cooler loses its hydrogen, and with it Normal and the cold end.
spacecraft: planck
duration: 7h
cooler: {radiator: 270, precooler: 46}
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 1h30m, cooler: {radiator: 276}}
  - {at: 2h, expect: {units: {SCE: normal}, values: {leaked_g: 0}}}
  - {at: 2h, fault: {kind: cooler, part: leak-high 100}}
  - {at: 7h, expect: {units: {SCE: startup}, values: {leaked_g: [20, 82], lvhx1_K: [25, 50]}}}
