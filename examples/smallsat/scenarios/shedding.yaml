spacecraft: smallsat
about: The array is lost while the battery's monitor is disabled. The hardware's under-voltage line sheds the camera.
duration: 4h
plot: [battery_V, power_W]
steps:
  - {at: 1s, command: monitor-disable low-battery}
  - {at: 2s, command: mode imaging}
  - {at: 1m, fault: {kind: array-lost, for: 3h25m}}
  - {at: 1m, expect: {within: 3h25m, mode: imaging, units: {camera: off, radio: running}}}
