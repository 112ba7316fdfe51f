"""Opening a database in order to read it, without creating or migrating anything."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Engine

from boltcheck.database.connections import connected
from boltcheck.database.errors import UnusableDatabase
from boltcheck.database.location import open_database
from boltcheck.database.migrate import known_stored_revision
from boltcheck.settings import Settings


@contextmanager
def existing_database(settings: Settings) -> Iterator[Engine]:
    """A mistyped location is refused: it must not pass for an empty log that is intact."""
    where = "The database of BOLTCHECK_DATABASE_URL" if settings.database_url else settings.data_dir
    nothing_there = UnusableDatabase(
        f"{where} holds no data of Boltcheck's. Give this command the BOLTCHECK_DATA_DIR or "
        "BOLTCHECK_DATABASE_URL that the service has."
    )
    try:
        if settings.database_url is None:
            (settings.data_dir / "postgres").stat()
    except FileNotFoundError:
        raise nothing_there from None
    except OSError as error:
        raise UnusableDatabase(f"{where} cannot be read: {error.strerror}.") from error
    with open_database(settings) as url, connected(url) as engine:
        with engine.connect() as connection:
            if known_stored_revision(connection) is None:
                raise nothing_there
        yield engine
