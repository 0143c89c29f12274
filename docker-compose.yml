# LORE on one machine: scripts/make-secrets && docker compose up --build --wait
# See docs/deployment.md. Every secret comes from .env.

x-environment: &environment
  LORE_DB_URL: jdbc:postgresql://postgis:5432/lore
  LORE_DB_USER: lore
  LORE_DB_PASSWORD: ${LORE_DB_PASSWORD:?run scripts/make-secrets}
  LORE_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  LORE_S3_ENDPOINT: http://minio:9000
  LORE_S3_BUCKET: lore
  LORE_S3_REGION: us-east-1
  LORE_S3_ACCESS_KEY: ${LORE_S3_ACCESS_KEY:?run scripts/make-secrets}
  LORE_S3_SECRET_KEY: ${LORE_S3_SECRET_KEY:?run scripts/make-secrets}
  LORE_TOKEN: ${LORE_TOKEN:?run scripts/make-secrets}
  LORE_READ_TOKEN: ${LORE_READ_TOKEN:?run scripts/make-secrets}
  LORE_OTLP_ENDPOINT: ${LORE_OTLP_ENDPOINT:-}

x-container: &container
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local # rotates

x-service: &service
  <<: *container
  environment: *environment
  read_only: true
  cap_drop: [ALL]
  stop_grace_period: 45s
  depends_on:
    kafka: { condition: service_healthy }
    postgis: { condition: service_healthy }
    minio: { condition: service_healthy }

x-often: &often
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 1m

# The five services have their health check and a scratch volume of their own from the Dockerfile.
services:
  geo:
    <<: *service
    image: lore-geo:0.1.0
    build: { context: ., args: { SERVICE: geo } }
    mem_limit: 2g
    environment:
      <<: *environment
      LORE_GBIF_USER: ${LORE_GBIF_USER:-}
      LORE_GBIF_PASSWORD: ${LORE_GBIF_PASSWORD:-}

  feature:
    <<: *service
    image: lore-feature:0.1.0
    build: { context: ., args: { SERVICE: feature } }
    mem_limit: 3g

  train:
    <<: *service
    image: lore-train:0.1.0
    build: { context: ., args: { SERVICE: train } }
    mem_limit: 3g

  predict:
    <<: *service
    image: lore-predict:0.1.0
    build: { context: ., args: { SERVICE: predict } }
    mem_limit: 3g

  viz:
    <<: *service
    image: lore-viz:0.1.0
    build: { context: ., args: { SERVICE: viz } }
    mem_limit: 3g
    ports: ["127.0.0.1:8470:8080"]
    environment:
      <<: *environment
      LORE_DB_READ_PASSWORD: ${LORE_DB_READ_PASSWORD:-}

  kafka:
    <<: *container
    image: apache/kafka:4.1.1
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_HEAP_OPTS: -Xmx512m
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      <<: *often
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/9092"]

  postgis:
    <<: *container
    # postgis/postgis:17-3.5, as one of its maintainers builds it for both x86-64 and ARM.
    image: imresamu/postgis:17-3.5.2-bullseye
    environment:
      POSTGRES_DB: lore
      POSTGRES_USER: lore
      POSTGRES_PASSWORD: ${LORE_DB_PASSWORD:?run scripts/make-secrets}
    shm_size: 256m
    ports: ["127.0.0.1:8471:5432"]
    volumes: ["postgis:/var/lib/postgresql/data"]
    healthcheck:
      <<: *often
      # By TCP, which the server that first fills the volume does not listen on.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, lore]

  minio:
    <<: *container
    # MinIO's community fork. MinIO no longer publishes images of its own.
    image: pgsty/silo:RELEASE.2026-11-12T00-00-00Z
    command: [server, /data]
    environment:
      MINIO_ROOT_USER: ${LORE_S3_ACCESS_KEY:?run scripts/make-secrets}
      MINIO_ROOT_PASSWORD: ${LORE_S3_SECRET_KEY:?run scripts/make-secrets}
      MINIO_UPDATE: "off"
    ports: ["127.0.0.1:8472:9000"]
    volumes: ["minio:/data"]
    healthcheck:
      <<: *often
      test: [CMD, curl, -fs, "http://127.0.0.1:9000/minio/health/live"]

  prometheus:
    <<: *container
    image: prom/prometheus:v3.5.0
    # Prometheus reads a token only from a file.
    entrypoint:
      - sh
      - -c
      - >-
        printf %s "$$LORE_READ_TOKEN" >/tmp/token &&
        exec prometheus --config.file=/etc/lore/prometheus.yml --storage.tsdb.path=/prometheus
    environment:
      LORE_READ_TOKEN: ${LORE_READ_TOKEN:?run scripts/make-secrets}
    tmpfs: [/tmp]
    ports: ["127.0.0.1:8473:9090"]
    volumes: ["./monitoring:/etc/lore:ro", "prometheus:/prometheus"]
    healthcheck:
      <<: *often
      test: [CMD, wget, -qO, /dev/null, "http://127.0.0.1:9090/-/ready"]

  grafana:
    <<: *container
    image: grafana/grafana:12.3.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run scripts/make-secrets}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/lore/dashboards/pipeline-health.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
      GF_PLUGINS_PUBLIC_KEY_RETRIEVAL_DISABLED: "true"
      GF_SECURITY_DISABLE_GRAVATAR: "true"
    ports: ["127.0.0.1:8474:3000"]
    volumes:
      - ./monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/lore.yml:ro
      - ./monitoring/grafana/provider.yml:/etc/grafana/provisioning/dashboards/lore.yml:ro
      - ./monitoring/dashboards:/etc/lore/dashboards:ro
      - grafana:/var/lib/grafana
    depends_on:
      prometheus: { condition: service_healthy }
    healthcheck:
      <<: *often
      test: [CMD, wget, -qO, /dev/null, "http://127.0.0.1:3000/api/health"]

volumes:
  kafka:
  postgis:
  minio:
  prometheus:
  grafana:
