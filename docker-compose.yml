# First start: docs/operations.md, "Docker".
name: boltcheck

services:
  boltcheck:
    build: .
    environment:
      BOLTCHECK_DATABASE_URL: postgresql://boltcheck@postgres/boltcheck
      # Outside the URL, a password needs no escaping.
      PGPASSWORD: &password ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in a file named .env}
    ports:
      - "${BOLTCHECK_PUBLISH:-127.0.0.1:8000}:8000"
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      # The test itself is the image's: GET /readyz.
      interval: 10s
      retries: 3
    init: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 40s
    restart: unless-stopped

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: boltcheck
      POSTGRES_DB: boltcheck
      POSTGRES_PASSWORD: *password
    volumes:
      - records:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's temporary set-up server listens on its socket only.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=boltcheck"]
      interval: 5s
      retries: 12
    shm_size: 256mb
    restart: unless-stopped

volumes:
  records:
