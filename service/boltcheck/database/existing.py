"""Opening the service's database, without creating or migrating anything."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Engine

from boltcheck.database.connections import connected
from boltcheck.database.errors import UnusableDatabase
from boltcheck.database.location import location_in_words, open_database
from boltcheck.database.migrate import known_stored_revision
from boltcheck.settings import Settings


@contextmanager
def existing_database(settings: Settings) -> Iterator[Engine]:
    """A mistyped location is refused: it must not pass for an empty log that is intact."""
    require_data_folder(settings)
    with open_database(settings) as url, connected(url) as engine:
        with engine.connect() as connection:
            if known_stored_revision(connection) is None:
                raise _nothing_there(settings)
        yield engine


def require_data_folder(settings: Settings) -> None:
    """Without an outside server, the embedded one must have been created already."""
    try:
        if settings.database_url is None:
            (settings.data_dir / "postgres").stat()
    except FileNotFoundError:
        raise _nothing_there(settings) from None
    except OSError as error:
        raise UnusableDatabase(f"{settings.data_dir} cannot be read: {error.strerror}.") from error


def _nothing_there(settings: Settings) -> UnusableDatabase:
    return UnusableDatabase(
        f"Nothing was done: {location_in_words(settings)} holds no data of Boltcheck's. Give this "
        "command the BOLTCHECK_DATA_DIR or BOLTCHECK_DATABASE_URL that the service has."
    )
