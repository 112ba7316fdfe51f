"""Background jobs, and the queue that hands them to workers."""

from alembic import op
from procrastinate.schema import SchemaManager

revision = "0004"
down_revision = "0003"

TABLES = """
CREATE TABLE jobs (
    id uuid PRIMARY KEY,
    kind text NOT NULL,
    status text NOT NULL,
    caller text NOT NULL,
    idempotency_key text,
    fingerprint text,
    created_at timestamptz NOT NULL,
    touched_at timestamptz NOT NULL,
    finished_at timestamptz,
    starts integer NOT NULL,
    arguments text NOT NULL,
    done bigint NOT NULL,
    total bigint,
    summary text,
    errors text
);
CREATE INDEX jobs_unfinished ON jobs (id) WHERE finished_at IS NULL;
CREATE UNIQUE INDEX jobs_once_per_key ON jobs (caller, idempotency_key)
    WHERE idempotency_key IS NOT NULL;

CREATE TABLE job_uploads (
    job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE,
    position integer NOT NULL,
    data bytea NOT NULL,
    PRIMARY KEY (job_id, position)
);
ALTER TABLE job_uploads ALTER data SET STORAGE EXTERNAL;

CREATE TABLE job_checkpoints (
    job_id uuid PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
    state text NOT NULL,
    start integer NOT NULL
);

CREATE TABLE job_results (
    job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE,
    position bigint NOT NULL,
    item text NOT NULL,
    PRIMARY KEY (job_id, position)
);
"""


def upgrade() -> None:
    for script in (TABLES, SchemaManager.get_schema()):
        op.get_bind().exec_driver_sql(script, execution_options={"no_parameters": True})
