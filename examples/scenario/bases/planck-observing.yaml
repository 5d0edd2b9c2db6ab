about: The two instruments take commands from ground and from the timeline, with the cooler idle.
spacecraft: planck
duration: 10m
steps:
  - {at: 2s, timeline: {due: 1m, subschedule: 70, command: function HFI 1 1}}
  - {at: 2s, timeline: {due: 1m, subschedule: 70, command: function HFI 1 2}}
  - {at: 2s, timeline: {due: 1m, subschedule: 90, command: function LFI 1 1}}
  - {at: 2s, timeline: {due: 3m, subschedule: 370, command: ping SCE}}
  - {at: 2s, timeline: {due: 3m, subschedule: 1, command: function ACC 1 1}}
  - {at: 2s, timeline: {due: 9m, subschedule: 90, command: function LFI 1 2}}
  - {at: 30s, command: ping ACC}
  - {at: 2m, command: function LFI 2 1}
  - {at: 2m, command: function LFI 2 2}
  - {at: 2m, command: function HFI 2 1}
  - {at: 2m, command: ping SCE}
  - {at: 4m, command: clock-sync HFI}
  - {at: 6m, priority: high, command: ping LFI}
  - {at: 7m, command: mode nominal}
  - {at: 10m, expect: {timeline_pending: 0, failures: 0}}
