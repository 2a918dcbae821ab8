# Set POSTGRES_PASSWORD and TYPESENSE_API_KEY first: see docs/how-to/operators/deploy.md.
name: zineunion

x-zineunion: &zineunion
  build: .
  init: true
  restart: unless-stopped
  environment:
    # The password travels apart from the URL, so that it needs no percent-encoding.
    DATABASE_URL: postgresql://zineunion@postgres:5432/zineunion
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    TYPESENSE_URL: http://typesense:8108
    TYPESENSE_API_KEY: ${TYPESENSE_API_KEY:?Set TYPESENSE_API_KEY}
    ZINEUNION_BASE_URL: ${ZINEUNION_BASE_URL:-http://localhost:${PORT:-8000}}
    # An empty setting counts as unset.
    ZINEUNION_ADMIN_EMAIL: ${ZINEUNION_ADMIN_EMAIL:-}
    ZINEUNION_CATALOG_NAME: ${ZINEUNION_CATALOG_NAME:-}
    ZINEUNION_DESCRIPTION: ${ZINEUNION_DESCRIPTION:-}
    ZINEUNION_EMBEDDING_MODEL: ${ZINEUNION_EMBEDDING_MODEL:-}
    ZINEUNION_INDEX: ${ZINEUNION_INDEX:-}
    ZINEUNION_RATE_LIMIT: ${ZINEUNION_RATE_LIMIT:-}
    ZINEUNION_RUN_BY: ${ZINEUNION_RUN_BY:-}
  depends_on:
    postgres:
      condition: service_healthy
    typesense:
      condition: service_started

services:
  api:
    <<: *zineunion
    command: [serve, --host, 0.0.0.0, --port, "8000"]
    ports:
      - "${LISTEN_ADDRESS:-127.0.0.1}:${PORT:-8000}:8000"
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      timeout: 5s
      start_period: 60s

  worker:
    <<: *zineunion
    command: [worker]
    # The API migrates the database.
    depends_on:
      api:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, jit=off, -c, max_wal_size=2GB, -c, work_mem=16MB, -c, wal_compression=lz4]
    shm_size: 256mb
    environment:
      POSTGRES_USER: zineunion
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
      POSTGRES_INITDB_ARGS: --locale=C.UTF-8 --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that runs during first set-up listens on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=zineunion]
      interval: 2s
      retries: 60

  typesense:
    image: typesense/typesense:30.2
    restart: unless-stopped
    environment:
      TYPESENSE_DATA_DIR: /data
      TYPESENSE_API_KEY: ${TYPESENSE_API_KEY:?Set TYPESENSE_API_KEY}
    volumes:
      - typesense:/data

volumes:
  postgres:
  typesense:
