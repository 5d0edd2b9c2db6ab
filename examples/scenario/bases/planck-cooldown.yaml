about: The cooler goes through Startup to Normal on its flight table. At the end, ground runs the recoveries of LFI and HFI.
spacecraft: planck
duration: 90m
cooler: {radiator: 270, precooler: 46} # as in the ground tests
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 30m, command: ping SCE}
  - {at: 70m, command: function LFI 1 1}
  - {at: 80m, command: procedure-start HFI_DPU_RESTART}
  - {at: 84m, command: procedure-start HFI_OFF}
  - {at: 85m, command: procedure-start LFI_CHECK_REBA_TM}
  - {at: 88m, command: procedure-start LFI_RAA_OFF}
  - {at: 90m, expect: {units: {SCE: normal}, lcl_on: [67], failures: 0}}
