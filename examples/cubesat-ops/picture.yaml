spacecraft: cubesat
about: The timeline takes a picture. A short circuit then trips the camera's switch in the middle of another.
duration: 3m
steps:
  - {at: 1s, command: timeline-start}
  - {at: 1s, timeline: {due: 30s, command: procedure-start take-a-picture}}
  - {at: 33s, expect: {lcl_on: [camera], values: {load_in_mW: 2500}}}
  - {at: 1m, expect: {events: [picture-taken], values: {pictures: 1}, lcl_off: [camera]}}
  - {at: 2m, command: procedure-start take-a-picture}
  - {at: 2m3s, expect: {lcl_on: [camera]}}
  - {at: 2m3s, fault: {kind: lcl-short, lcl: camera}}
  - {at: 2m4s, expect: {lcl_off: [camera]}}
