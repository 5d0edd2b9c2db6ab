about: PACS has a bad memory page and a corrupt partition; ground uploads a program round the page.
spacecraft: herschel
duration: 10m
steps:
  - {at: 5s, fault: {kind: dpu-memory, unit: PACS, memory: {data_pages: [1], primary: page}}}
  - {at: 10s, command: terminal-fdir PACS nominal off}
  - {at: 11s, command: lcl-off PACS DPU nominal}
  - {at: 15s, command: lcl-on PACS DPU nominal}
  - {at: 30s, command: force-boot PACS primary}
  - {at: 35s, expect: {units: {PACS: booting}}}
  - {at: 40s, upload: {unit: PACS, sample: 2000}}
  - {at: 5m, command: terminal-fdir PACS nominal on}
  - {at: 10m, expect: {uploaded: PACS, units: {PACS: running}}}
