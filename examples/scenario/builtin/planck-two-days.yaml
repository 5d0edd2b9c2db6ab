about: Planck observes for 48 hours on its timeline, with three hours of contact a day. A bus dies out of sight.
spacecraft: planck
duration: 48h10m
passes: [{at: 0, for: 3h, every: 24h}]
always: {mode: nominal, values: {events_lost: 0, housekeeping_lost: 0, science_lost: 0}}
steps:
  # Ground loads the two days in the first pass, and sends nothing more (GEF-045).
  - {at: 10s, timeline: {due: 5m, subschedule: 100, command: cooler health-monitor}}
  - {at: 10s, timeline: {due: 10m, subschedule: 100, command: cooler startup}}
  - {at: 10s, timeline: {due: 2h, subschedule: 70, command: instrument HFI prime}}
  - {at: 10s, timeline: {due: 2h, subschedule: 90, command: instrument LFI prime}}
  - {at: 10s, timeline: {due: 30h, subschedule: 90, command: instrument LFI standby}}
  - {at: 10s, timeline: {due: 32h, subschedule: 90, command: instrument LFI prime}}
  # The high rate empties the stores in minutes (SP-0209 §2.3.2.3.1).
  - {at: 10s, timeline: {due: 24h, command: high-rate on}}
  - {at: 10s, timeline: {due: 27h, command: high-rate off}}
  - {at: 10s, timeline: {due: 48h, command: high-rate on}}

  - {at: 9h, fault: {kind: bus-dead, bus: A}}
  - {at: 23h, expect: {contact: none, bus: B, payload: 1, values: {science_unsent: [14, 15]}}}
  - {at: 27h, expect: {values: {events_unsent: 0, housekeeping_unsent: 0, science_unsent: 0}}}
  - {at: 31h, expect: {payload: 2}}
  - at: 48h9m
    expect:
      payload: 1
      timeline_pending: 0
      failures: 0
      units: {cooler: normal}
      values: {events_unsent: 0, housekeeping_unsent: 0, science_unsent: 0}
