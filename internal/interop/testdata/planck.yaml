about: Planck's cooler starts up, and bus A dies.
spacecraft: planck
start_time: 2025-06-01T12:00:00Z
duration: 48h
steps:
  - {at: 5s, command: cooler health-monitor}
  - {at: 30s, command: cooler startup}
  - {at: 90s, raise: {unit: HFI, event: 0x1234, subtype: 1}}
  - {at: 100s, fault: {kind: bus-dead, bus: A}}
