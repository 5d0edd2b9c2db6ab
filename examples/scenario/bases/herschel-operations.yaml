about: Ground uses each table of the CDMS in each way, and then the CDMU is reset.
spacecraft: herschel
duration: 6m
steps:
  # The timeline: equal tags, a disabled subschedule and destination, a deleted span, a stored command to itself.
  - {at: 1s, timeline: {due: 10s, subschedule: 2, command: function HIFI 1 1}}
  - {at: 1s, timeline: {due: 10s, subschedule: 2, command: function HIFI 1 2}}
  - {at: 1s, timeline: {due: 11s, subschedule: 3, command: function HIFI 1 3}}
  - {at: 1s, timeline: {due: 12s, subschedule: 2, command: function ACC 1 1}}
  - {at: 1s, timeline: {due: 13s, subschedule: 300, command: ping SPIRE}}
  - {at: 1s, timeline: {due: 14s, subschedule: 2, command: subschedule-disable 4}}
  - {at: 1s, timeline: {due: 14s, subschedule: 4, command: ping SPIRE}}
  - {at: 1s, timeline: {due: 16s, subschedule: 2, command: ping PACS}}
  - {at: 1s, timeline: {due: 5m50s, subschedule: 2, command: ping HIFI}}
  - {at: 2s, command: subschedule-disable 3}
  - {at: 2s, send: {apid: CDMS, service: [11, 2], data: 0000 0001 0200}} # disable the ACC as a destination
  - {at: 3s, send: {apid: CDMS, service: [11, 6], data: 6553F10F0000 6553F1110000}} # delete from 15 s to 17 s
  # Stopped, it keeps what falls due; started, it sends that late, and enables subschedule 3 again.
  - {at: 4s, timeline: {due: 22s, subschedule: 3, command: ping HIFI}}
  - {at: 20s, command: timeline-stop}
  - {at: 25s, command: timeline-start}
  # A step of the clock makes two commands overdue, and the transient one takes its successor with it.
  - {at: 26s, command: subschedule-enable 100 370 300}
  - {at: 26s, timeline: {due: 32s, subschedule: 300, command: function SPIRE 1 1}}
  - {at: 26s, timeline: {due: 33s, subschedule: 2, command: function PACS 1 1}}
  - {at: 26s, timeline: {due: 50s, subschedule: 300, command: function SPIRE 1 2}}
  - {at: 30s, command: clock-step +10s}

  # Routing: priorities, a barred path, and a command that no one takes.
  - {at: 35s, command: ping CDMS}
  - {at: 35s, priority: high, command: ping CDMS}
  - {at: 36s, command: routing ACC off}
  - {at: 37s, command: ping ACC}
  - {at: 38s, priority: high, command: ping ACC}
  - {at: 39s, send: {apid: 0x123, service: [17, 1]}}

  # The event/action table: each autonomy, a disabled entry, parameter passing, and deletion.
  - {at: 40s, action: {unit: HIFI, event: 0x7001, only: AFS, may_lose: [HIFI WEV], command: lcl-off HIFI WEV}}
  - {at: 40s, action: {unit: HIFI, event: 0x7002, pass_params: true, may_lose: [], command: function HIFI 3 1 0 0 0 0}}
  - {at: 40s, action: {unit: HIFI, event: 0x7003, disabled: true, command: ping HIFI}}
  - {at: 42s, raise: {unit: HIFI, event: 0x7001}}
  - {at: 42s, raise: {unit: HIFI, event: 0x7002, params: 0x0102030405060708}}
  - {at: 42s, raise: {unit: HIFI, event: 0x7003}}
  - {at: 44s, command: autonomy AFS}
  - {at: 45s, raise: {unit: HIFI, event: 0x7001}}
  - {at: 45s, raise: {unit: SPIRE, event: 0xC100}}
  - {at: 47s, command: autonomy AFO}
  - {at: 47s, command: action-delete HIFI 0x7002}
  - {at: 48s, raise: {unit: HIFI, event: 0x7002}}
  - {at: 48s, command: action-enable HIFI 0x7002}

  # Power: a trip bars its line until that is switched off.
  - {at: 50s, command: lcl-on HIFI WEV}
  - {at: 51s, fault: {kind: lcl-short, lcl: 44, for: 2s}}
  - {at: 54s, command: lcl-on HIFI WEV}
  - {at: 55s, command: lcl-off HIFI WEV}
  - {at: 56s, command: lcl-on HIFI WEV}

  # Two checks that trip while a procedure is active: every 2 s, 3 times in a row. The second is disabled.
  - at: 58s
    send:
      apid: CDMS
      service: [12, 5]
      data: >-
        0002
        0006 0001 0001 0002 0003 0000 0000 0002 8400 8401
        0006 0002 0000 0002 0003 0000 0000 0002 8402 8403
  - {at: 58s, command: science-monitor SPIRE on}

  # Procedures: an argument, a second start, a suspension, and a stop of one among two.
  - {at: 1m, command: procedure-start HIFI_RESET HIFI_SUBS_ID_CMD=71}
  - {at: 1m2s, command: procedure-start HIFI_RESET}
  - {at: 1m10s, command: procedure-suspend HIFI_RESET}
  # The state of each table is asked for.
  - {at: 1m11s, send: {apid: CDMS, service: [11, 18]}}
  - {at: 1m11s, send: {apid: CDMS, service: [12, 8]}}
  - {at: 1m11s, send: {apid: CDMS, service: [18, 12], data: 130D}}
  - {at: 1m11s, send: {apid: CDMS, service: [19, 6]}}
  - {at: 1m35s, command: procedure-resume HIFI_RESET}
  - {at: 1m40s, command: procedure-start SPIRE_OPE_RESUME}
  - {at: 1m41s, command: procedure-stop PACS_SAFE}
  - {at: 2m10s, command: procedure-start SPIRE_OPE_RESUME}
  - {at: 2m10s, command: procedure-start HIFI_STANDBY}
  - {at: 2m10.5s, command: procedure-stop HIFI_STANDBY}
  # Holding a subschedule stops the procedure that it started. The clock is 10 s ahead.
  - {at: 2m15s, timeline: {due: 2m30s, subschedule: 5, command: procedure-start SPIRE_OPE_STOP}}
  - {at: 2m21.5s, command: subschedule-disable 5}
  - {at: 2m23s, command: action-enable SPIRE 0xC100}
  - {at: 2m25s, command: subschedule-enable 70 100 370}

  # The manager: a recovery that is disabled, one in AFO, and a mode that cannot be commanded.
  - {at: 2m30s, command: recovery off transponder failure}
  - {at: 2m31s, fault: {kind: failure, part: transponder failure}}
  - {at: 2m32s, command: recovery on transponder failure}
  - {at: 2m33s, fault: {kind: failure, part: transponder failure}}
  - {at: 2m34s, command: mode launch}

  # An uploaded script of two connection tests, after 2 s and 8 s more. Its time-out of 6 s ends it.
  - at: 2m40s
    send:
      apid: CDMS
      service: [18, 1]
      data: >-
        7001 FF2A 0000 1770 0002
        0000 07D0 000C 1810 C000 0005 0011 0100 037E
        0000 1F40 000C 1810 C000 0005 0011 0100 037E
  - {at: 2m42s, command: procedure-start 0x7001}
  - {at: 2m55s, command: procedure-start 0x7001}
  - {at: 2m56s, command: procedure-stop}
  - {at: 2m57s, send: {apid: CDMS, service: [18, 22]}} # stop the service
  - {at: 2m58s, command: procedure-start 0x7001}
  - {at: 2m59s, send: {apid: CDMS, service: [18, 21]}} # start it
  - {at: 3m, send: {apid: CDMS, service: [18, 2], data: 7001}} # delete the script
  # One destination within one subschedule is disabled, and then enabled with the whole.
  - {at: 3m5s, timeline: {due: 3m20s, subschedule: 6, command: ping PACS}}
  - {at: 3m5s, timeline: {due: 3m20s, subschedule: 6, command: ping HIFI}}
  - {at: 3m5s, timeline: {due: 3m30s, subschedule: 6, command: ping PACS}}
  - {at: 3m6s, send: {apid: CDMS, service: [11, 2], data: 0001 0006 0001 0480}}
  - {at: 3m15s, command: subschedule-enable 6}
  # The monitoring table is stopped and started, a check deleted, and one disabled.
  - {at: 3m20s, send: {apid: CDMS, service: [12, 2], data: "0000"}}
  - {at: 3m25s, send: {apid: CDMS, service: [12, 1], data: "0000"}}
  - {at: 3m26s, send: {apid: CDMS, service: [12, 6], data: 0001 0002}}
  - {at: 3m27s, command: science-monitor SPIRE off}
  # A transient subschedule misses a command that no one takes, which stops the procedure that it started.
  - {at: 3m35s, command: subschedule-enable 301}
  - {at: 3m35s, timeline: {due: 3m50s, subschedule: 301, command: procedure-start HIFI_STANDBY}}
  - {at: 3m35s, timeline: {due: 3m50.5s, subschedule: 301, send: {apid: 0x123, service: [17, 1]}}}
  - {at: 3m45s, command: subschedule-enable 70}
  # A recovery stops the procedure that would undo it.
  - {at: 3m50s, command: procedure-start SPIRE_OPE_RESUME}
  - {at: 3m50s, command: procedure-start SPIRE_STANDBY}
  - {at: 3m58s, command: action-enable SPIRE 0xC110}
  - {at: 3m59s, command: subschedule-enable 100 370}

  # A reset, with a procedure running, a check tripped, a path barred and an entry disabled.
  - {at: 4m45s, command: procedure-start HIFI_RESET}
  - {at: 4m50s, command: function CDMS 100 7 4 2} # two memory errors make an alarm
  - {at: 4m55s, fault: {kind: failure, part: CDMU memory error}}
  - {at: 5m, fault: {kind: failure, part: CDMU memory error}}
  - {at: 5m20s, fault: {kind: failure, part: transmit amplifier failure}}
  - {at: 5m25s, command: rearm cdmu}
  - {at: 5m30s, command: mode nominal}
  - {at: 5m45s, timeline: {due: 7m, command: ping HIFI}}
  - {at: 5m50s, command: timeline-clear}
  - {at: 5m55s, command: timeline-start}
  - {at: 6m, expect: {mode: nominal, timeline_pending: 0, lcl_on: [HIFI WEV], procedures: {HIFI_RESET: stopped}, failures: 7}}
