global:
  scrape_interval: 15s # Keep timeInterval in Grafana's data source the same.
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: heliostream # The rules and the Pipeline dashboard use this name.
    static_configs:
      - targets: ["heliostream:8080"] # List every instance.

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]
