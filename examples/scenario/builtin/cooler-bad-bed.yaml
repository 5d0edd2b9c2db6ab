about: A bed's heaters fail; the cooler notices that it stays cold, removes it, and carries on with five.
spacecraft: planck
duration: 7h
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 2h, expect: {units: {SCE: normal}, values: {beds: 6}}}
  - {at: 2h, fault: {kind: cooler, part: bed-open 4}}
  - {at: 7h, expect: {events: [SCE 10], units: {SCE: normal}, values: {beds: 5, bed4_K: [265, 280], lvhx1_K: [16.7, 19.02]}}}
