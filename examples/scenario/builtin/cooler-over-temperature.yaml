about: The cooler's electronics overheat; its alarm starts the procedure that cuts both of its power lines.
spacecraft: planck
duration: 20m
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 5m, fault: {kind: cooler, part: electronics-hot 340}}
  - {at: 9m50s, expect: {units: {SCE: startup}, lcl_on: [54, 67]}}
  - {at: 10m, fault: {kind: cooler, part: electronics-hot 360}}
  - {at: 20m, expect: {events: [SCE 11], procedures: {SCE_OFF: ended}, lcl_off: [54, 67, 68, 69, 70], mode: nominal}}
