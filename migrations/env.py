"""Runs revisions on the service's connection or, for the alembic command, on its database."""

import importlib
from pathlib import Path

from alembic import context
from sqlalchemy import Connection

import boltcheck
from boltcheck.database.connections import connect, without_time_limits
from boltcheck.database.location import open_database
from boltcheck.database.migrate import lock_schema
from boltcheck.database.schema import metadata
from boltcheck.settings import Settings


def import_tables() -> None:
    package = Path(boltcheck.__file__).parent
    for module in sorted(package.glob("*/tables.py")):
        # Other modules of that name, such as a reader of users' tables, may be slow to import.
        if "boltcheck.database.schema" in module.read_text(encoding="utf-8"):
            importlib.import_module(f"boltcheck.{module.parent.name}.tables")


def is_ours(name: str | None, kind: str, parents: object) -> bool:
    """The job queue's tables come from its own SQL, not from our metadata."""
    return not (kind == "table" and name is not None and name.startswith("procrastinate_"))


def run(connection: Connection) -> None:
    context.configure(connection=connection, target_metadata=metadata, include_name=is_ours)
    context.run_migrations()


if "connection" in context.config.attributes:
    run(context.config.attributes["connection"])
else:
    import_tables()
    with open_database(Settings()) as url, connect(url).begin() as own_connection:
        without_time_limits(own_connection)
        lock_schema(own_connection)
        run(own_connection)
