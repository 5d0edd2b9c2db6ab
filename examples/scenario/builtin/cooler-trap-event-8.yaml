about: With the event/action entry as TN-1072 prints it, the cooler loses its compressor power on reaching Normal.
spacecraft: planck
duration: 3h
steps:
  - {at: 1s, say: TN-1072 takes event 8 for Shutdown. In the later cooler manual it means that Normal was entered.}
  - {at: 2s, action: {unit: SCE, event: 8, only: AFO, command: procedure-start SCE_20A_POWER_OFF}}
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 50m, expect: {units: {SCE: startup}, lcl_on: [67]}}
  - {at: 3h, expect: {events: [SCE 8], no_events: [SCE 9], lcl_off: [67], units: {SCE: startup}, values: {lvhx1_K: [25, 50]}}}
