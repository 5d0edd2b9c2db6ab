about: Ground takes the cooler from Boot to Init with bus FDIR left on, and the silence gets it switched off.
spacecraft: planck
duration: 10m
steps:
  - {at: 1s, command: terminal SCE nominal off}
  - {at: 2s, command: lcl-off SCE nominal}
  - {at: 10s, command: lcl-on SCE nominal}
  - {at: 25s, command: terminal SCE nominal on}
  - {at: 30s, command: cooler-transfer}
  - {at: 1m25s, expect: {units: {SCE: boot}, procedures: {SCE_OFF: never}}}
  - {at: 1m29s, say: MA-002 §9.1.2 has ground disable the bus FDIR first. Here it forgets.}
  - {at: 1m30s, command: cooler init}
  - {at: 10m, expect: {events: [CDMS 156], procedures: {SCE_OFF: ended}, lcl_off: [54]}}
