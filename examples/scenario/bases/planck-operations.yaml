about: The cooler loses a bed and overheats, while ground uses the ACMS, the reports and LFI's check.
spacecraft: planck
duration: 16m
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 30s, command: cooler startup}
  - {at: 40s, fault: {kind: cooler, part: heater-stuck H24}}
  - {at: 2m, fault: {kind: cooler, part: electronics-hot 360}}
  # A command that is released in the tick in which its subschedule is disabled is withdrawn.
  - {at: 1s, timeline: {due: 15s, subschedule: 2, command: ping CDMS}}
  - {at: 14.9375s, priority: high, command: subschedule-disable 2}
  # Two entries act in one tick.
  - {at: 16s, action: {unit: CDMS, event: 0x7001, may_lose: [], command: ping HFI}}
  - {at: 16s, action: {unit: CDMS, event: 0x7002, may_lose: [], command: ping LFI}}
  - {at: 18s, raise: {unit: CDMS, event: 0x7001}}
  - {at: 18s, raise: {unit: CDMS, event: 0x7002}}
  # LFI's check hears an event in its first round, and none in its second.
  - {at: 20s, command: procedure-start LFI_CHECK_REBA_TM}
  - {at: 1m25s, raise: {unit: LFI, event: 0x7003}}
  # ACMS: orbit control is fired unarmed, armed and twice; Normal too late, and then in time.
  - {at: 21s, command: function CDMS 100 14 4}
  - {at: 22s, command: function CDMS 100 13 4 0}
  - {at: 23s, command: function CDMS 100 14 3}
  - {at: 24s, command: function CDMS 100 14 4}
  - {at: 25s, command: function CDMS 100 14 4}
  - {at: 26s, command: function CDMS 100 13 3 0}
  - {at: 1m28s, command: function CDMS 100 14 3}
  - {at: 1m29s, command: function CDMS 100 13 3 0}
  - {at: 1m30s, command: function CDMS 100 14 3}
  # The ACC hears nothing for over a minute, and turns to the Earth.
  - {at: 2m38s, command: lcl-off ACC redundant}
  - {at: 2m39s, command: terminal-fdir ACC nominal off}
  - {at: 2m40s, fault: {kind: rt-dead, unit: ACC, for: 70s}}
  - {at: 3m55s, command: terminal-fdir ACC nominal on}
  - {at: 3m56s, command: lcl-on ACC redundant}
  # A report that ground has cleared comes back with a reset.
  - {at: 4m, send: {apid: CDMS, service: [3, 3], data: 0001 0002}}
  - {at: 4m30s, fault: {kind: alarm, computer: cdmu, level: 3}}
  - {at: 4m40s, command: rearm cdmu}
  - {at: 4m45s, command: mode nominal}
  - {at: 16m, expect: {mode: nominal, lcl_off: [51, 54, 67], failures: 5}}
