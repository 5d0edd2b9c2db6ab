services:
  - class: org.yamcs.archive.XtceTmRecorder
  - class: org.yamcs.archive.AlarmRecorder
  - class: org.yamcs.archive.EventRecorder
  - class: org.yamcs.archive.CommandHistoryRecorder
  - class: org.yamcs.archive.ReplayServer
  - class: org.yamcs.ProcessorCreatorService
    args: {name: realtime, type: realtime}
  - class: org.yamcs.pus.PusEventDecoder
    args:
      eventIdParameter: /sample/PUS_EVENT
      eventTemplateFile: etc/events.json
  # Gives the time tags of TC(11,4), once etc/clock.json has been posted to
  # /api/tco/sample/clock/coefficients.
  - class: org.yamcs.time.TimeCorrelationService
    name: clock
    args: {saveCoefficients: false, saveTofPolynomials: false}

# Yamcs's UDP links listen on every interface, so this is its TCP client.
dataLinks:
  - name: link
    class: org.yamcs.tctm.TcpTcTmDataLink
    host: 127.0.0.1
    port: ${env.LAGRANGE_LINK_PORT:10015}
    enabledAtStartup: ${env.LAGRANGE_LINK_ENABLED:true}
    tmStream: tm_realtime
    tcStream: tc_realtime
    packetInputStreamClassName: org.yamcs.tctm.CcsdsPacketInputStream
    packetInputStreamArgs: {maxPacketLength: 65542}
    packetPreprocessorClassName: org.yamcs.pus.PusPacketPreprocessor
    packetPreprocessorArgs:
      errorDetection: {type: CRC-16-CCIIT}
      pktTimeOffset: 13
      timeEncoding: {type: CUC, epoch: TAI, implicitPField: 0x2E}
    commandPostprocessorClassName: org.yamcs.pus.PusCommandPostprocessor
    commandPostprocessorArgs:
      errorDetection: {type: CRC-16-CCIIT}
      pus11Apid: 1
      pus11Crc: true
      timeEncoding: {pfield: 46, implicitPfield: true}
      tcoService: clock

mdb:
  - type: xtce
    args: {file: xtce.xml, autoTmPartitions: false}

streamConfig:
  tm:
    - {name: tm_realtime, processor: realtime}
  tc:
    - {name: tc_realtime, processor: realtime}
  cmdHist: [cmdhist_realtime]
  event: [events_realtime]
  parameterAlarm: [alarms_realtime]
