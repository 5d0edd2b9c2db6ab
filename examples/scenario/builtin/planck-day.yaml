about: Planck's cooler reaches 18 K. Then a data bus, the LFI instrument and the attitude computer fail.
spacecraft: planck
duration: 4h
steps:
  # Ground only fills the timeline. On entering Health Monitor the cooler sends an
  # event, for which the event/action table starts the procedure that powers the
  # compressor.
  - {at: 10s, timeline: {due: 5m, subschedule: 100, command: cooler health-monitor}}
  - {at: 10s, timeline: {due: 10m, subschedule: 100, command: cooler startup}}
  - {at: 1h30m, expect: {units: {cooler: normal}, values: {lvhx1_K: [17, 19]}}}

  # The bus controller finds the dead medium by itself.
  - {at: 1h45m, fault: {kind: bus-dead, bus: A}}

  # LFI loses its data acquisition electronics, and asks for them to be switched
  # off (TN-1072 §5.2).
  - {at: 2h30m, raise: {unit: LFI, event: 0x5105}}

  # A failure of level 3 ends Nominal mode. The cooler runs on through all three.
  - {at: 3h15m, fault: {kind: alarm, computer: acc, level: 3}}
  - at: 4h
    expect: {mode: sun-acquisition, bus: B, lcl_off: 51, units: {cooler: normal}}
