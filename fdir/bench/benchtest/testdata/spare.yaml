spacecraft: lamp
duration: 1m
steps:
  - {at: 1s, fault: {kind: dead, bulb: main}}
  - {at: 1s, expect: {within: 10s, mode: spare}}
