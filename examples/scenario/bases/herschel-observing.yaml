about: The three instruments take commands from ground and from the timeline.
spacecraft: herschel
duration: 10m
steps:
  - {at: 2s, timeline: {due: 1m, subschedule: 370, command: function SPIRE 1 1}}
  - {at: 2s, timeline: {due: 1m, subschedule: 370, command: function SPIRE 1 2}}
  - {at: 2s, timeline: {due: 1m, subschedule: 90, command: function PACS 1 1}}
  - {at: 2s, timeline: {due: 3m, subschedule: 70, command: function HIFI 1 1}}
  - {at: 2s, timeline: {due: 3m, subschedule: 1, command: function ACC 1 1}}
  - {at: 2s, timeline: {due: 5m, subschedule: 370, command: function SPIRE 1 3}}
  - {at: 2s, timeline: {due: 5m, subschedule: 90, command: function PACS 1 2}}
  - {at: 2s, timeline: {due: 9m, subschedule: 70, command: function HIFI 1 2}}
  - {at: 30s, command: ping ACC}
  - {at: 2m, command: function PACS 2 1}
  - {at: 2m, command: function PACS 2 2}
  - {at: 2m, command: function PACS 2 3}
  - {at: 2m, command: function HIFI 2 1}
  - {at: 2m, command: function SPIRE 2 1}
  - {at: 4m, command: clock-sync SPIRE}
  - {at: 6m, priority: high, command: ping PACS}
  - {at: 7m, command: mode nominal}
  - {at: 8m, command: ping HIFI}
  - {at: 10m, expect: {timeline_pending: 0, failures: 0}}
