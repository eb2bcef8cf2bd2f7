# See ../deployment.md. It needs a file .env beside it, with these three variables:
# ROUTEFRONT_PUBLIC_URL, ROUTEFRONT_SECRET_KEY and POSTGRES_PASSWORD (letters and digits).
# The variables below that have no value may be set there too. Each keeps its default unless it is set.
name: routefront

x-routefront: &routefront
  build:
    context: ../../..
    dockerfile_inline: |
      FROM python:3.11-slim
      COPY pyproject.toml requirements.txt README.md LICENSE /source/
      COPY solver /source/solver
      COPY vrpsite /source/vrpsite
      COPY templates /source/templates
      COPY static /source/static
      RUN pip install --no-cache-dir "/source[server]" && useradd routefront && install -d -o routefront /data
      USER routefront
      ENTRYPOINT ["routefront"]
  environment:
    ROUTEFRONT_HOME: /data
    ROUTEFRONT_PUBLIC_URL: ${ROUTEFRONT_PUBLIC_URL:?}
    ROUTEFRONT_SECRET_KEY: ${ROUTEFRONT_SECRET_KEY:?}
    ROUTEFRONT_DATABASE_URL: postgresql://routefront:${POSTGRES_PASSWORD:?}@database/routefront
    FORWARDED_ALLOW_IPS: "*" # Only the host's own proxy reaches the port.
    ROUTEFRONT_REDIS_URL:
    ROUTEFRONT_OSRM_URL:
    ROUTEFRONT_TILE_URL:
    ROUTEFRONT_TILE_ATTRIBUTION:
    ROUTEFRONT_MAX_UPLOAD_MB:
    ROUTEFRONT_MAX_STOPS:
    ROUTEFRONT_MAX_MATRIX_PLACES:
    ROUTEFRONT_MAX_CELLS:
    ROUTEFRONT_MAX_UNPACKED_MB:
    ROUTEFRONT_MAX_JSON_DEPTH:
    ROUTEFRONT_MAX_RUN_HOURS:
    ROUTEFRONT_MAX_RUN_MEMORY_MB:
    ROUTEFRONT_MAX_QUEUED_RUNS:
    ROUTEFRONT_MAX_EXPERIMENT_RUNS:
    ROUTEFRONT_MAX_MESSAGE_BYTES:
  volumes: [kernels:/data]
  depends_on:
    database: { condition: service_healthy }
  init: true
  restart: unless-stopped
  stop_grace_period: 20s

services:
  site:
    <<: *routefront
    command: serve --host 0.0.0.0 --workers 0 --no-browser
    ports: ["127.0.0.1:8000:8000"]
  worker:
    <<: *routefront
    command: worker --workers 2
  database:
    image: postgres:15
    environment:
      POSTGRES_USER: routefront
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U routefront
      interval: 5s
    restart: unless-stopped

volumes:
  database:
  kernels:
