about: The cooler bakes its six beds in turn, by the flight table, and returns to Health Monitor.
spacecraft: planck
duration: 9h
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler regeneration}
  - {at: 15m, expect: {units: {SCE: regeneration}, values: {bed0_K: [345, 355], bed5_K: [265, 280]}}}
  - {at: 9h, expect: {units: {SCE: health-monitor}, values: {failed_steps: 0}, failures: 0}}
