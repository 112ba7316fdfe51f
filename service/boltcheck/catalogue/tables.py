"""The catalogue in Postgres. Rows are only ever added: an entry's newest row is the entry."""

from sqlalchemy import Boolean, Column, DateTime, ForeignKey, Integer, Table, Text, func

from boltcheck.database.schema import metadata

revisions = Table(
    "catalogue_revisions",
    metadata,
    Column("revision", Integer, primary_key=True, autoincrement=False),
    Column("created_at", DateTime(timezone=True), nullable=False, server_default=func.now()),
    Column("author", Text, nullable=False),
    Column("reason", Text, nullable=False),
)

entries = Table(
    "catalogue_entries",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("revision", ForeignKey(revisions.c.revision), primary_key=True),
    Column("body", Text, nullable=False),
    Column("retired", Boolean, nullable=False),
    Column("shipped", Boolean, nullable=False),
)
