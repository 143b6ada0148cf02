# Alerts for Alertmanager: about the service itself, for whoever keeps it running, and the plants'
# urgent alarms, for mail and paging.
groups:
  - name: heliostream
    rules:
      - alert: HeliostreamDown
        expr: up{job="heliostream"} == 0 or absent(up{job="heliostream"})
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A Heliostream instance does not answer.
          description: Unless another took its plants, their PLCs run their own law. Read its log.

      - alert: HeliostreamPartDead
        expr: heliostream_part_live == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.part }} part has failed."
          description: /health/live gives the cause. Remove it, then restart the instance.

      - alert: HeliostreamPartNotReady
        expr: heliostream_part_ready == 0 unless heliostream_part_live == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.part }} part is not ready."
          description: /health/ready gives its state. Check the brokers and their passwords.

      - alert: HeliostreamPlantsNotRunning
        expr: >-
          max(heliostream_plants_configured) - sum(heliostream_plants_held) > 0
          unless on () min(heliostream_part_ready) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "No instance holds {{ $value }} of the plants."
          description: Give all instances the same site file, and have Prometheus scrape each.

      - alert: HeliostreamCommandsStopped
        expr: heliostream_control_mode == -1 and heliostream_plant_stale == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.plant }} has readings but no flow command."
          description: Look for a sensor-fault or logic-fault alarm on the plant.

      - alert: HeliostreamCommandsExpiring
        expr: sum by (instance) (rate(heliostream_expired_commands_total[2m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Flow commands keep expiring before they are published.
          description: Check the lag, the MQTT broker, and that the gateways' clocks are right.

      - alert: HeliostreamFallingBehind
        expr: heliostream_lag_events{step="control"} > 5000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} events wait for the control step."
          description: After an outage this drains by itself. Otherwise add cores or an instance.

      - alert: HeliostreamSlow
        expr: >-
          histogram_quantile(0.99,
            sum by (instance, le) (rate(heliostream_latency_seconds_bucket[5m]))) > 2.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: More than one answer in a hundred takes over 2.5 s.
          description: Check the processor, and the disk under Kafka.

      - alert: HeliostreamRejectingInput
        # Late readings are left out: a broker repeats messages after every reconnection.
        expr: sum by (cause) (rate(heliostream_rejections_total{cause!="late"}[5m])) * 60 > 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Input keeps being rejected as {{ $labels.cause }}."
          description: Each reason is in the Kafka topic heliostream.rejected.

      - alert: HeliostreamRestarting
        expr: changes(heliostream_start_time_seconds[30m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: An instance has restarted three times in half an hour.
          description: Read the end of its log from before each restart.

      - alert: HeliostreamHeapFull
        expr: min_over_time(heliostream_heap_used_bytes[15m]) / heliostream_heap_max_bytes > 0.85
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The Java heap stays over 85% full.
          description: Give the instance more memory, or add an instance.

      - alert: HeliostreamWebhookFailing
        expr: heliostream_endpoint_failing{endpoint=~"notify-.*"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.endpoint }} does not take alarms."
          description: /health/ready gives the cause. The alarms wait, and are sent when it works.

  - name: plants
    rules:
      # 3 is active, so acknowledging or shelving the alarm ends the alert.
      - alert: PlantAlarm
        expr: >-
          max by (plant, kind, subject, priority, action)
            (heliostream_alarm_state{priority=~"critical|high"}) == 3
        labels:
          severity: '{{ if eq $labels.priority "critical" }}critical{{ else }}warning{{ end }}'
        annotations:
          summary: "{{ $labels.plant }}: {{ $labels.kind }}{{ with $labels.subject }} ({{ . }}){{ end }}"
          description: "{{ $labels.action }}"
