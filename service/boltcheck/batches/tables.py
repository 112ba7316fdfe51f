"""Batches, which are append-only like the audit log, and the jobs that work on large ones."""

from sqlalchemy import (
    BigInteger,
    Column,
    DateTime,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
    Uuid,
)

from boltcheck.database.schema import metadata

# A batch is written last, with its final rows. Until then nothing shows its earlier ones.
batches = Table(
    "batches",
    metadata,
    Column("id", Uuid(as_uuid=False), primary_key=True),
    Column("verdict", Text, nullable=False),
    Column("caller", Text, nullable=False),
    Column("idempotency_key", Text),
    Column("fingerprint", Text, nullable=False),
    Column("document", Text, nullable=False),
)

Index(
    "batches_once_per_key",
    batches.c.caller,
    batches.c.idempotency_key,
    unique=True,
    postgresql_where=batches.c.idempotency_key.is_not(None),
)

# `margins` is a JSON object of safety factor over required, for each criterion that was checked.
batch_rows = Table(
    "batch_rows",
    metadata,
    Column("batch_id", Uuid(as_uuid=False), primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("row_number", Integer, nullable=False),
    Column("status", Text, nullable=False),
    Column("part", Text),
    Column("margins", Text, nullable=False),
    Column("document", Text, nullable=False),
)

# A job's own state is kept here. The queue only tells a worker which job to look at.
jobs = Table(
    "jobs",
    metadata,
    Column("id", Uuid(as_uuid=False), primary_key=True),
    Column("kind", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("caller", Text, nullable=False),
    Column("idempotency_key", Text),
    Column("fingerprint", Text),
    Column("created_at", DateTime(timezone=True), nullable=False),
    Column("touched_at", DateTime(timezone=True), nullable=False),
    Column("finished_at", DateTime(timezone=True)),
    Column("starts", Integer, nullable=False),
    Column("arguments", Text, nullable=False),
    Column("done", BigInteger, nullable=False),
    Column("total", BigInteger),
    Column("summary", Text),
    Column("errors", Text),
)

Index("jobs_unfinished", jobs.c.id, postgresql_where=jobs.c.finished_at.is_(None))
Index(
    "jobs_once_per_key",
    jobs.c.caller,
    jobs.c.idempotency_key,
    unique=True,
    postgresql_where=jobs.c.idempotency_key.is_not(None),
)


def _job_id() -> Column[str]:
    return Column("job_id", ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)


job_uploads = Table(
    "job_uploads",
    metadata,
    _job_id(),
    Column("position", Integer, primary_key=True),
    Column("data", LargeBinary, nullable=False),
)

# Apart from `jobs`, whose progress is updated while a checkpoint waits for its commit.
job_checkpoints = Table(
    "job_checkpoints",
    metadata,
    _job_id(),
    Column("state", Text, nullable=False),
    Column("start", Integer, nullable=False),
)

job_results = Table(
    "job_results",
    metadata,
    _job_id(),
    Column("position", BigInteger, primary_key=True),
    Column("item", Text, nullable=False),
)
