# Heliostream with its brokers, two simulated plants, Prometheus, Alertmanager and Grafana.
# See docs/deployment.md.
#   docker/make-secrets && docker compose -f docker/compose.yaml -p heliostream up -d --build

x-service: &service
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: {driver: json-file, options: {max-size: 10m, max-file: "5"}}

x-heliostream: &heliostream
  <<: *service
  build: {context: .., dockerfile: docker/Dockerfile}
  read_only: true
  tmpfs: ["/tmp:exec,mode=1777"] # RocksDB unpacks its native library there.

services:
  kafka:
    <<: *service
    image: apache/kafka:4.1.1
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_GROUP_COORDINATOR_APPEND_LINGER_MS: "0"
      # After a long stop the service must go on from where it was, not read its log again.
      KAFKA_OFFSETS_RETENTION_MINUTES: "5256000"
      # One broker: the defaults of 3 would refuse every transaction.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_HEAP_OPTS: -Xms256m -Xmx512m
    volumes: ["kafka:/var/lib/kafka/data"]
    networks: [log]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:9092"]
      interval: 30s
      timeout: 20s
      start_period: 60s
    stop_grace_period: 30s

  mosquitto:
    <<: *service
    image: eclipse-mosquitto:2.0.22
    user: "1883:1883"
    entrypoint: [sh, /mosquitto/config/start]
    secrets: [mqtt_heliostream, mqtt_gateway, mqtt_operator, mqtt_viewer, mqtt_twin]
    volumes: ["./mosquitto:/mosquitto/config:ro", "mosquitto:/mosquitto/data"]
    ports: ["127.0.0.1:1883:1883"]
    healthcheck:
      test:
        - CMD-SHELL
        - mosquitto_sub -h 127.0.0.1 -p 1883 -u viewer -P "$$(cat /run/secrets/mqtt_viewer)" -t heliostream/status -E
      interval: 10s
      timeout: 5s

  heliostream:
    <<: *heliostream
    command: [run, /etc/heliostream/site.yaml]
    environment: {MQTT_USER: heliostream}
    secrets: [mqtt_heliostream]
    volumes: ["./site:/etc/heliostream:ro", "heliostream:/var/lib/heliostream"]
    networks: [default, log]
    ports: ["127.0.0.1:8080:8080"]
    mem_limit: 2g
    depends_on:
      kafka: {condition: service_healthy}
      mosquitto: {condition: service_healthy}
    healthcheck:
      test: [CMD, probe, 127.0.0.1, "8080", /health/ready]
      interval: 10s
      timeout: 5s
      start_period: 120s
    stop_grace_period: 30s

  # Plays every plant of the site file. Delete it, and its secret, before a real plant is connected.
  twin:
    <<: *heliostream
    command: [simulate, /etc/heliostream/site.yaml, --device]
    environment: {MQTT_USER: twin}
    secrets: [mqtt_twin]
    volumes: ["./site:/etc/heliostream:ro"]
    mem_limit: 512m
    depends_on:
      heliostream: {condition: service_healthy}
    healthcheck: # Healthy while its readings arrive.
      test: [CMD, probe, heliostream, "8080", /metrics, "^heliostream_plant_stale.* 0"]
      interval: 30s
      timeout: 5s
      start_period: 60s

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=400d
      - --storage.tsdb.retention.size=20GB
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
      interval: 10s
      timeout: 5s
      start_period: 60s

  alertmanager:
    <<: *service
    image: prom/alertmanager:v0.28.1
    command:
      - --config.file=/etc/alertmanager/alertmanager.yml
      - --storage.path=/alertmanager
      - --web.listen-address=0.0.0.0:9093
      - --cluster.listen-address= # One instance needs no gossip port.
    secrets: [smtp_password, pager_key]
    volumes: ["./alertmanager:/etc/alertmanager:ro", "alertmanager:/alertmanager"]
    ports: ["127.0.0.1:9093:9093"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9093/-/ready"]
      interval: 10s
      timeout: 5s
      start_period: 60s

  grafana:
    <<: *service
    image: grafana/grafana:12.3.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana_admin
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/fleet.json
      GF_USERS_ALLOW_SIGN_UP: "false"
      # Plant networks are often offline, and the dashboards need no plugin.
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    secrets: [grafana_admin]
    volumes:
      - ../grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ../grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ../grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      timeout: 5s
      start_period: 60s

networks:
  log: {internal: true} # Kafka has no passwords here, so only the service can reach it.

volumes:
  kafka: {}
  mosquitto: {}
  heliostream: {}
  prometheus: {}
  alertmanager: {}
  grafana: {}

secrets:
  grafana_admin: {file: ./secrets/grafana_admin}
  smtp_password: {file: ./secrets/smtp_password}
  pager_key: {file: ./secrets/pager_key}
  mqtt_heliostream: {file: ./secrets/mqtt_heliostream}
  mqtt_gateway: {file: ./secrets/mqtt_gateway}
  mqtt_operator: {file: ./secrets/mqtt_operator}
  mqtt_viewer: {file: ./secrets/mqtt_viewer}
  mqtt_twin: {file: ./secrets/mqtt_twin}
