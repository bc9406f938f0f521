# Put POSTGRES_PASSWORD and REDIS_PASSWORD (letters and digits) in a .env file beside this one.
name: strutline

x-strutline: &strutline
  image: strutline
  pull_policy: never
  init: true
  env_file:
    - path: strutline.env
      required: false
  environment:
    STRUTLINE_DATABASE_URL: postgresql://strutline:${POSTGRES_PASSWORD:?set it in .env}@postgres/strutline
    STRUTLINE_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0

x-after-migration: &after-migration
  restart: unless-stopped
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: strutline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, strutline]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction, --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 12

  migrate:
    <<: *strutline
    # The others wait for this one, and so use the image that it alone builds.
    pull_policy: build
    build:
      context: .
      dockerfile: deploy/Dockerfile
    command: [strutline, migrate]
    depends_on:
      postgres:
        condition: service_healthy

  api:
    <<: [*strutline, *after-migration]
    command: [gunicorn, --config, deploy/gunicorn.conf.py, "strutline_api.wsgi:app"]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz', timeout=5)"]
      interval: 10s
      start_period: 30s

  worker:
    <<: [*strutline, *after-migration]
    command: [strutline, worker]

volumes:
  postgres:
  redis:
