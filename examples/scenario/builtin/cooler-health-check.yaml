about: A sound cooler passes its 29 heater tests; with a gas-gap actuator open it fails one.
spacecraft: planck
duration: 2h
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler health-check}
  - {at: 30m, expect: {units: {SCE: health-check}}}
  - {at: 59m, expect: {units: {SCE: health-monitor}, values: {failed_steps: 0}}}
  - {at: 1h, fault: {kind: cooler, part: heater-open H24}}
  - {at: 1h1m, command: cooler health-check}
  - {at: 2h, expect: {units: {SCE: health-monitor}, values: {failed_steps: 1}, failures: 0}}
