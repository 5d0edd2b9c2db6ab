about: Bus A dies under traffic; the controller moves to bus B and loses nothing.
spacecraft: planck
duration: 5m
steps:
  - {at: 10s, command: ping HFI}
  - {at: 10.1s, fault: {kind: bus-dead, bus: A, for: 1m}}
  - {at: 5m, expect: {bus: B, mode: nominal, failures: 0}}
