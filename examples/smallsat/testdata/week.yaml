spacecraft: smallsat
about: A week in which nothing fails.
duration: 7d
steps:
  - {at: 7d, expect: {mode: nominal, no_events: [low-battery, camera-hot, camera-cold]}}
