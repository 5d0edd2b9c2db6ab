services:
  - class: org.yamcs.archive.XtceTmRecorder
  - class: org.yamcs.archive.AlarmRecorder
  - class: org.yamcs.archive.EventRecorder
  - class: org.yamcs.archive.CommandHistoryRecorder
  - class: org.yamcs.archive.ReplayServer
  - class: org.yamcs.ProcessorCreatorService
    args: {name: realtime, type: realtime}
{{- if .Events}}
  - class: org.yamcs.pus.PusEventDecoder
    args:
      eventIdParameter: /{{.Name}}/{{.EventParameter}}
      eventTemplateFile: etc/events.json
{{- end}}
{{- if .Schedule}}
  # Gives the time tags of TC(11,4), once etc/clock.json has been posted to
  # /api/tco/{{.Name}}/clock/coefficients.
  - class: org.yamcs.time.TimeCorrelationService
    name: clock
    args: {saveCoefficients: false, saveTofPolynomials: false}
{{- end}}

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
    packetInputStreamArgs: {maxPacketLength: {{.Profile.MaxTM}}}
    packetPreprocessorClassName: org.yamcs.pus.PusPacketPreprocessor
    packetPreprocessorArgs:
      errorDetection: {type: {{.CRC}}}
{{- if .Time}}
      pktTimeOffset: {{.TimeOffset}}
      timeEncoding: {{.Time}}
{{- else}}
      useLocalGenerationTime: true # Yamcs cannot read this time code
{{- end}}
    commandPostprocessorClassName: org.yamcs.pus.PusCommandPostprocessor
    commandPostprocessorArgs:
      errorDetection: {type: {{.CRC}}}
{{- with .Schedule}}
      pus11Apid: {{.APID}}
      pus11Crc: {{$.Profile.CRC}}
      timeEncoding: {pfield: {{.PField}}, implicitPfield: {{.Implicit}}}
      tcoService: clock
{{- end}}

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
