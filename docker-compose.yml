# Kafka and each service in a container of its own. See docs/operations.md.
#   export EEGFLOW_TOKEN=$(openssl rand -hex 24)
#   docker compose up --build --detach --scale classifiers=2

x-service: &service
  restart: unless-stopped
  stop_grace_period: 1m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  depends_on:
    kafka:
      condition: service_healthy
  environment:
    EEGFLOW_KAFKA: kafka:19092
    # These two come from your shell or from a file named .env.
    EEGFLOW_TOKEN:
    EEGFLOW_RETENTION:
  healthcheck:
    test: [CMD, /opt/eegflow/healthcheck]
    interval: 10s
    timeout: 5s
    start_period: 1m

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    stop_grace_period: 1m
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: HOST://:9092,SERVICES://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://localhost:9092,SERVICES://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,SERVICES:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "localhost:19092", --list]
      interval: 15s
      timeout: 30s
      start_period: 1m

  ingest:
    <<: *service
    image: eegflow/ingest-service
    build: {context: ., target: service, args: {SERVICE: ingest-service}}
    command: [--drop, /var/lib/eegflow/drop]
    # A range, so that each copy finds a port.
    ports: ["127.0.0.1:8090-8099:8080"]
    volumes: ["drop:/var/lib/eegflow/drop"]

  features:
    <<: *service
    image: eegflow/feature-service
    build: {context: ., target: service, args: {SERVICE: feature-service}}

  classifiers:
    <<: *service
    image: eegflow/classifier-service
    build: {context: ., target: service, args: {SERVICE: classifier-service}}

  episodes:
    <<: *service
    image: eegflow/episode-service
    build: {context: ., target: service, args: {SERVICE: episode-service}}

  dashboard:
    <<: *service
    image: eegflow/dashboard-service
    build: {context: ., target: service, args: {SERVICE: dashboard-service}}
    ports: ["127.0.0.1:8080:8080"]

volumes:
  kafka:
  drop:
