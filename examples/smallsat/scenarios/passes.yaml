spacecraft: smallsat
about: Ground listens for two minutes in ten. A small store overflows between passes, and ground asks again for the events.
duration: 25m
passes: [{at: 0, for: 2m, every: 10m}]
stores: {housekeeping: 1 kB}
steps:
  - {at: 5s, timeline: {due: 4m, command: procedure-start SURVEY}}
  - {at: 9m, expect: {contact: none, values: {pictures: 3}, events: [store-full]}}
  - {at: 11m, expect: {contact: pass, values: {events_unsent: 0, housekeeping_unsent: 0, events_lost: 0}}}
  - {at: 20m30s, command: store-dump events}
  - {at: 21m, command: store-delete events 10m}
  - {at: 21m30s, expect: {failures: 0}}
