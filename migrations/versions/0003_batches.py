"""Batches and their rows, both append-only."""

from alembic import op

revision = "0003"
down_revision = "0002"

TABLES = """
CREATE TABLE batches (
    id uuid PRIMARY KEY,
    verdict text NOT NULL,
    caller text NOT NULL,
    idempotency_key text,
    fingerprint text NOT NULL,
    document text NOT NULL
);
CREATE UNIQUE INDEX batches_once_per_key ON batches (caller, idempotency_key)
    WHERE idempotency_key IS NOT NULL;

CREATE TABLE batch_rows (
    batch_id uuid NOT NULL,
    position integer NOT NULL,
    row_number integer NOT NULL,
    status text NOT NULL,
    part text,
    margins text NOT NULL,
    document text NOT NULL,
    PRIMARY KEY (batch_id, position)
);
"""

APPEND_ONLY = """
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table}
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
ALTER TABLE {table} ENABLE ALWAYS TRIGGER append_only;
"""


def upgrade() -> None:
    run = op.get_bind().exec_driver_sql
    run(TABLES)
    for table in ("batches", "batch_rows"):
        run(APPEND_ONLY.format(table=table))
