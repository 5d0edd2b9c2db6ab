about: Ground restarts PACS and uploads a program.
spacecraft: herschel
duration: 4m
steps:
  - {at: 10s, command: terminal-fdir PACS nominal off}
  - {at: 11s, command: lcl-off PACS DPU nominal}
  - {at: 15s, command: lcl-on PACS DPU nominal}
  - {at: 30s, upload: {unit: PACS, sample: 700}}
  - {at: 3m, command: terminal-fdir PACS nominal on}
  - {at: 4m, expect: {uploaded: PACS, failures: 0}}
