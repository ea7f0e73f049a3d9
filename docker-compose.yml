# Secrets and settings come from a .env file beside this one: see docs/deployment.md.
# Put its values in single quotes, or Compose takes a $ in them for a variable.
name: coursewright

x-application: &application
  build: .
  env_file:
    - path: .env
      required: false
  environment:
    SECRET_KEY: ${SECRET_KEY:?put 50 or more random characters in .env, in single quotes}
    COURSEWRIGHT_URL: ${COURSEWRIGHT_URL:-http://localhost:8000}
    DATABASE_URL: postgres://coursewright@postgres/coursewright
    PGPASSWORD: ${POSTGRES_PASSWORD:?put a random password in .env}
    CELERY_BROKER_URL: redis://redis:6379/0
  init: true
  stop_grace_period: 1m # for a worker to end its searches and store their best
  restart: unless-stopped
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  web:
    <<: *application
    ports:
      - ${COURSEWRIGHT_LISTEN:-127.0.0.1:8000}:8000
    volumes:
      - backups:/home/coursewright/backups
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=8)"]
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *application
    command: [celery, -A, config, worker, --loglevel=warning]
    healthcheck:
      test: [CMD-SHELL, "celery -A config inspect ping --timeout 5 --destination celery@$$(hostname)"]
      interval: 60s
      timeout: 30s
      start_period: 90s

  migrate:
    <<: *application
    command: [django-admin, migrate, --noinput]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17-alpine
    environment:
      POSTGRES_USER: coursewright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put a random password in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    restart: unless-stopped
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=coursewright]
      interval: 5s
      retries: 12

  redis:
    image: redis:7-alpine
    command: [redis-server, --save, ""] # the queue is in PostgreSQL, so Redis has nothing to keep
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

volumes:
  postgres:
  backups:
