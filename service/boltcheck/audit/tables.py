"""The audit log in Postgres. The database refuses to change or remove a row of either table."""

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    Column,
    DateTime,
    Double,
    Index,
    Integer,
    Table,
    Text,
    Uuid,
)

from boltcheck.database.schema import metadata

# `answer` and `evidence` are the record, as text because jsonb would reorder and rewrite it.
# Every other column repeats a part of them, for searching.
records = Table(
    "audit_records",
    metadata,
    Column("id", Uuid(as_uuid=False), primary_key=True),
    Column("created_at", DateTime(timezone=True), nullable=False),
    Column("kind", Text, nullable=False),
    Column("verdict", Text, nullable=False),
    Column("conclusive", Boolean, nullable=False),
    Column("summary", Text, nullable=False),
    Column("governing", Text),
    Column("safety_factor", Double),
    Column("grade", Text),
    Column("uses", ARRAY(Text), nullable=False),
    Column("part_number", Text),
    Column("revision", Text),
    Column("assembly", Text),
    Column("caller", Text, nullable=False),
    Column("batch_id", Uuid(as_uuid=False)),
    Column("batch_row", Integer),
    Column("idempotency_key", Text),
    Column("catalogue_revision", Integer, nullable=False),
    Column("digest", Text, nullable=False),
    Column("answer", Text, nullable=False),
    Column("evidence", Text, nullable=False),
)

for _name in ("kind", "verdict", "grade", "part_number", "revision", "assembly", "batch_id"):
    _column = records.c[_name]
    _where = _column.is_not(None) if _column.nullable else None
    Index(f"audit_records_by_{_name}", _column, records.c.id, postgresql_where=_where)

Index("audit_records_inconclusive", records.c.id, postgresql_where=~records.c.conclusive)

Index(
    "audit_records_once_per_key",
    records.c.caller,
    records.c.idempotency_key,
    unique=True,
    postgresql_where=records.c.idempotency_key.is_not(None),
)

chain = Table(
    "audit_chain",
    metadata,
    Column("sequence", BigInteger, primary_key=True, autoincrement=False),
    Column("record_id", Uuid(as_uuid=False), nullable=False, unique=True),
    Column("hash", Text, nullable=False),
)
