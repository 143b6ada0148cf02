# promtool test rules docker/prometheus/rules.test.yml
# Each alert is shown to stay quiet through what is normal, and to fire on what is not.
rule_files: [rules.yml]
evaluation_interval: 1m
tests:
  - name: One missed scrape is not an outage
    interval: 1m
    input_series:
      - {series: 'up{job="heliostream",instance="a"}', values: 1 0 1 1 0 0 0}
    alert_rule_test:
      - {eval_time: 2m, alertname: HeliostreamDown, exp_alerts: []}
      - eval_time: 6m
        alertname: HeliostreamDown
        exp_alerts:
          - exp_labels: {severity: critical, job: heliostream, instance: a}
            exp_annotations:
              summary: A Heliostream instance does not answer.
              description: Unless another took its plants, their PLCs run their own law. Read its log.

  - name: A job with no target is down
    interval: 1m
    input_series: []
    alert_rule_test:
      - eval_time: 2m
        alertname: HeliostreamDown
        exp_alerts:
          - exp_labels: {severity: critical, job: heliostream}
            exp_annotations:
              summary: A Heliostream instance does not answer.
              description: Unless another took its plants, their PLCs run their own law. Read its log.

  - name: A dead part is one alert, and a reconnection is none
    interval: 1m
    input_series:
      - {series: 'heliostream_part_live{part="disk"}', values: 0x10}
      - {series: 'heliostream_part_ready{part="disk"}', values: 0x10}
      - {series: 'heliostream_part_live{part="inbound"}', values: 1x10}
      - {series: 'heliostream_part_ready{part="inbound"}', values: 0 0 1 1 0 0 0 0 0}
    alert_rule_test:
      - eval_time: 2m
        alertname: HeliostreamPartDead
        exp_alerts:
          - exp_labels: {severity: critical, part: disk}
            exp_annotations:
              summary: The disk part has failed.
              description: /health/live gives the cause. Remove it, then restart the instance.
      - {eval_time: 5m, alertname: HeliostreamPartNotReady, exp_alerts: []}
      - eval_time: 8m
        alertname: HeliostreamPartNotReady
        exp_alerts:
          - exp_labels: {severity: critical, part: inbound}
            exp_annotations:
              summary: The inbound part is not ready.
              description: /health/ready gives its state. Check the brokers and their passwords.

  - name: Plants are counted over all instances, once those are ready
    interval: 1m
    input_series:
      - {series: 'heliostream_plants_configured{instance="a"}', values: 10x30}
      - {series: 'heliostream_plants_configured{instance="b"}', values: 10x30}
      - {series: 'heliostream_plants_held{instance="a"}', values: 4x30}
      - {series: 'heliostream_plants_held{instance="b"}', values: 0x9 6x9 3x10}
      - {series: 'heliostream_part_ready{instance="b",part="control"}', values: 0x9 1x20}
    alert_rule_test:
      - {eval_time: 9m, alertname: HeliostreamPlantsNotRunning, exp_alerts: []}
      - {eval_time: 19m, alertname: HeliostreamPlantsNotRunning, exp_alerts: []}
      - eval_time: 26m
        alertname: HeliostreamPlantsNotRunning
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No instance holds 3 of the plants.
              description: Give all instances the same site file, and have Prometheus scrape each.

  - name: A stale plant is expected to have no command
    interval: 1m
    input_series:
      - {series: 'heliostream_control_mode{plant="p"}', values: -1x10}
      - {series: 'heliostream_plant_stale{plant="p"}', values: 1x4 0x5}
    alert_rule_test:
      - {eval_time: 4m, alertname: HeliostreamCommandsStopped, exp_alerts: []}
      - eval_time: 9m
        alertname: HeliostreamCommandsStopped
        exp_alerts:
          - exp_labels: {severity: critical, plant: p}
            exp_annotations:
              summary: p has readings but no flow command.
              description: Look for a sensor-fault or logic-fault alarm on the plant.

  - name: A backlog may expire once
    interval: 1m
    input_series:
      - {series: 'heliostream_expired_commands_total{instance="a",plant="p"}', values: 0 500x9 500+6x10}
    alert_rule_test:
      - {eval_time: 7m, alertname: HeliostreamCommandsExpiring, exp_alerts: []}
      - eval_time: 19m
        alertname: HeliostreamCommandsExpiring
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations:
              summary: Flow commands keep expiring before they are published.
              description: Check the lag, the MQTT broker, and that the gateways' clocks are right.

  - name: Only control must keep up
    interval: 1m
    input_series:
      - {series: 'heliostream_lag_events{step="planning"}', values: 9000x20}
      - {series: 'heliostream_lag_events{step="control"}', values: 0x9 6000x10}
    alert_rule_test:
      - {eval_time: 9m, alertname: HeliostreamFallingBehind, exp_alerts: []}
      - eval_time: 16m
        alertname: HeliostreamFallingBehind
        exp_alerts:
          - exp_labels: {severity: warning, step: control}
            exp_annotations:
              summary: 6000 events wait for the control step.
              description: After an outage this drains by itself. Otherwise add cores or an instance.

  - name: Slow answers must be common, and last
    interval: 1m
    input_series:
      - {series: 'heliostream_latency_seconds_bucket{instance="a",le="2.5"}', values: 0+995x19 19900+900x20}
      - {series: 'heliostream_latency_seconds_bucket{instance="a",le="5.0"}', values: 0+1000x40}
      - {series: 'heliostream_latency_seconds_bucket{instance="a",le="+Inf"}', values: 0+1000x40}
    alert_rule_test:
      - {eval_time: 19m, alertname: HeliostreamSlow, exp_alerts: []}
      - eval_time: 35m
        alertname: HeliostreamSlow
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: More than one answer in a hundred takes over 2.5 s.
              description: Check the processor, and the disk under Kafka.

  - name: Repeats are not bad input
    interval: 1m
    input_series:
      - {series: 'heliostream_rejections_total{cause="late"}', values: 0+60x40}
      - {series: 'heliostream_rejections_total{cause="malformed"}', values: 0x19 0+6x20}
    alert_rule_test:
      - {eval_time: 19m, alertname: HeliostreamRejectingInput, exp_alerts: []}
      - eval_time: 35m
        alertname: HeliostreamRejectingInput
        exp_alerts:
          - exp_labels: {severity: warning, cause: malformed}
            exp_annotations:
              summary: Input keeps being rejected as malformed.
              description: Each reason is in the Kafka topic heliostream.rejected.

  - name: One restart is an upgrade
    interval: 1m
    input_series:
      - {series: 'heliostream_start_time_seconds{instance="a"}', values: 0x4 300x4 600x4 900x4}
    alert_rule_test:
      - {eval_time: 9m, alertname: HeliostreamRestarting, exp_alerts: []}
      - eval_time: 16m
        alertname: HeliostreamRestarting
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: An instance has restarted three times in half an hour.
              description: Read the end of its log from before each restart.

  - name: A heap that is collected is not full
    interval: 1m
    input_series:
      - {series: 'heliostream_heap_used_bytes{instance="a"}', values: 95 30 95 95 95 30 95x30}
      - {series: 'heliostream_heap_max_bytes{instance="a"}', values: 100x40}
    alert_rule_test:
      - {eval_time: 15m, alertname: HeliostreamHeapFull, exp_alerts: []}
      - eval_time: 30m
        alertname: HeliostreamHeapFull
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: The Java heap stays over 85% full.
              description: Give the instance more memory, or add an instance.

  - name: An urgent alarm alerts until it is acknowledged
    interval: 1m
    input_series:
      - {series: 'heliostream_alarm_state{plant="p",kind="overheat",priority="critical",action="Act."}', values: 3 3 2 2}
      - {series: 'heliostream_alarm_state{plant="p",kind="frost",priority="medium",action="Look."}', values: 3x3}
    alert_rule_test:
      - eval_time: 1m
        alertname: PlantAlarm
        exp_alerts:
          - exp_labels: {severity: critical, plant: p, kind: overheat, priority: critical, action: Act.}
            exp_annotations: {summary: "p: overheat", description: Act.}
      - {eval_time: 3m, alertname: PlantAlarm, exp_alerts: []}

  - name: A webhook that fails for long alerts, and the weather service has its own alarm
    interval: 1m
    input_series:
      - {series: 'heliostream_endpoint_failing{endpoint="notify-1"}', values: 1 1 0 1x10}
      - {series: 'heliostream_endpoint_failing{endpoint="weather"}', values: 1x13}
    alert_rule_test:
      - {eval_time: 6m, alertname: HeliostreamWebhookFailing, exp_alerts: []}
      - eval_time: 9m
        alertname: HeliostreamWebhookFailing
        exp_alerts:
          - exp_labels: {severity: warning, endpoint: notify-1}
            exp_annotations:
              summary: notify-1 does not take alarms.
              description: /health/ready gives the cause. The alarms wait, and are sent when it works.
