# Settings and secrets come from the environment, or from a .env file here: see docs/operators.md.
name: rbcsite

x-environment: &environment
  SECRET_KEY: ${SECRET_KEY:?Set it to the output of openssl rand -hex 32}
  SECRET_KEY_FALLBACKS: ${SECRET_KEY_FALLBACKS:-}
  RBC_SITE_URL: ${RBC_SITE_URL:?Set it to the address that users open}
  # The ordinary role or, on a site that has none, the owner.
  DATABASE_URL: postgres://${RBC_DATABASE_ROLE:-rbcsite}:${RBC_DATABASE_PASSWORD:-${POSTGRES_PASSWORD:-}}@postgres:5432/rbcsite
  CELERY_BROKER_URL: redis://redis:6379/0
  ALLOWED_HOSTS: ${ALLOWED_HOSTS:-}
  EMAIL_URL: ${EMAIL_URL:-}
  DEFAULT_FROM_EMAIL: ${DEFAULT_FROM_EMAIL:-}
  RBC_API_RATE: ${RBC_API_RATE:-}
  RBC_BACKUP_PASSPHRASE: ${RBC_BACKUP_PASSPHRASE:-}
  RBC_ENCRYPTION_KEY: ${RBC_ENCRYPTION_KEY:-}
  RBC_ENCRYPTION_KEY_FALLBACKS: ${RBC_ENCRYPTION_KEY_FALLBACKS:-}
  RBC_FACTOR_FILE: ${RBC_FACTOR_FILE:-}
  RBC_IDLE_MINUTES: ${RBC_IDLE_MINUTES:-}
  RBC_LOG_DRIVER: ${RBC_LOG_DRIVER:-}
  RBC_LOG_LEVEL: ${RBC_LOG_LEVEL:-}
  RBC_OIDC_CLIENT_ID: ${RBC_OIDC_CLIENT_ID:-}
  RBC_OIDC_CLIENT_SECRET: ${RBC_OIDC_CLIENT_SECRET:-}
  RBC_OIDC_ISSUER: ${RBC_OIDC_ISSUER:-}
  RBC_OIDC_NAME: ${RBC_OIDC_NAME:-}
  RBC_OIDC_REQUIRED: ${RBC_OIDC_REQUIRED:-}
  RBC_PREPARE_QUERIES: ${RBC_PREPARE_QUERIES:-1}
  RBC_PROXY_COUNT: ${RBC_PROXY_COUNT:-}
  RBC_QUEUE_SECONDS: ${RBC_QUEUE_SECONDS:-}
  RBC_REQUIRE_MFA: ${RBC_REQUIRE_MFA:-}
  RBC_SECOND_ADMINISTRATOR: ${RBC_SECOND_ADMINISTRATOR:-}
  RBC_SESSION_HOURS: ${RBC_SESSION_HOURS:-}
  RBC_STATEMENT_SECONDS: ${RBC_STATEMENT_SECONDS:-}
  RBC_SWEEP_SECONDS: ${RBC_SWEEP_SECONDS:-5}
  RBC_TASK_SECONDS: ${RBC_TASK_SECONDS:-}
  RBC_TIME_ZONE: ${RBC_TIME_ZONE:-America/New_York}
  RBC_WEB_THREADS: ${RBC_WEB_THREADS:-}
  WEB_CONCURRENCY: ${WEB_CONCURRENCY:-2}

# `local` rotates. Blank leaves the choice to Docker, which may be sending logs elsewhere.
x-logging: &logging
  driver: ${RBC_LOG_DRIVER:-}

x-site: &site
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  logging: *logging
  environment: *environment
  volumes:
    - ${RBC_FACTOR_DIR:-./.factors}:/factors:ro
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-patience: &patience
  interval: 30s
  timeout: 25s
  start_period: 60s

services:
  postgres:
    image: postgres:15
    restart: unless-stopped
    logging: *logging
    # Parallel queries share memory through /dev/shm, which Docker holds to 64 MB.
    shm_size: 256mb
    # By default PostgreSQL logs a failed statement and its row, which can hold a filing's figures.
    command: postgres -c max_connections=300 -c log_min_error_statement=panic -c log_error_verbosity=terse
    environment:
      POSTGRES_USER: rbcsite
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it to the output of openssl rand -hex 32}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username rbcsite
      interval: 3s
      start_period: 60s

  # It keeps nothing on disk: the database records what is owed.
  redis:
    image: redis:7
    restart: unless-stopped
    logging: *logging
    command: redis-server --port 6379 --save "" --appendonly no
    healthcheck:
      test: redis-cli -p 6379 ping
      interval: 3s

  migrate:
    <<: *site
    restart: "no"
    command: rbcsite migrate --no-input
    # Backups run here too, and root needs its capabilities to write into another user's folder.
    cap_drop: []
    environment:
      <<: *environment
      DATABASE_URL: postgres://rbcsite:${POSTGRES_PASSWORD:?Set it to the output of openssl rand -hex 32}@postgres:5432/rbcsite
      RBC_DATABASE_ROLE: ${RBC_DATABASE_ROLE:-}
      RBC_DATABASE_PASSWORD: ${RBC_DATABASE_PASSWORD:-}
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *site
    stop_grace_period: 40s
    # Only this machine reaches it: the TLS proxy goes in front.
    ports:
      - 127.0.0.1:${RBC_PORT:-8000}:8000
    healthcheck:
      <<: *patience
      test: python -c "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/health/')"

  totals:
    <<: *site
    # Not behind the web: forms that wait for late totals would keep asking, and make them later.
    command: celery --app rbcsite --quiet worker --queues totals --hostname totals@%h --concurrency 2 --without-gossip --without-mingle --without-heartbeat
    healthcheck:
      <<: *patience
      test: celery --app rbcsite inspect ping --timeout 10 --destination totals@$$(hostname)

  background:
    <<: *site
    # Behind the others when cores are short, and one long task never holds up the next.
    # Between containers only cpu_shares counts.
    cpu_shares: 128
    command: nice celery --app rbcsite --quiet worker --queues background --hostname background@%h --concurrency 2 --prefetch-multiplier 1 --without-gossip --without-mingle --without-heartbeat
    healthcheck:
      <<: *patience
      test: celery --app rbcsite inspect ping --timeout 10 --destination background@$$(hostname)

  beat:
    <<: *site
    command: celery --app rbcsite --quiet beat
    environment:
      <<: *environment
      RBC_BEAT_FILE: beat-alive
    healthcheck:
      <<: *patience
      test: find beat-alive -mmin -1 | grep -q .

volumes:
  database:
