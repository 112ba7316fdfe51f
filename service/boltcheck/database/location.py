"""Which database to use: an outside server, or the embedded one."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import psycopg
from psycopg.conninfo import conninfo_to_dict

from boltcheck.database.errors import UnusableDatabase
from boltcheck.settings import Settings

_MALFORMED = (
    "BOLTCHECK_DATABASE_URL must look like postgresql://user:password@host:5432/database. "
    "In a password, write @ as %40, / as %2F, % as %25 and a space as %20."
)


@contextmanager
def open_database(settings: Settings) -> Iterator[str]:
    """A libpq URL that works until the block ends. It may hold a password: never log it."""
    if settings.database_url is not None:
        yield _libpq_url(settings.database_url.get_secret_value())
    elif sys.platform == "win32":
        raise UnusableDatabase(
            "The embedded database needs Linux, macOS or WSL. Set BOLTCHECK_DATABASE_URL."
        )
    else:
        from boltcheck.database.embedded.sharing import embedded_server

        with embedded_server(settings.data_dir) as url:
            yield url


def _libpq_url(given: str) -> str:
    """The URL without a driver's name in its scheme.

    >>> _libpq_url("postgresql+psycopg://ada@db/bolts")
    'postgresql://ada@db/bolts'
    """
    url = re.sub(r"^postgres(ql)?(\+\w+)?://", "postgresql://", given.strip())
    try:
        parts = conninfo_to_dict(url)
    except (psycopg.ProgrammingError, UnicodeError):
        raise UnusableDatabase(_MALFORMED) from None
    # An unescaped @ or / spills the password into the host or the port, which errors print.
    host, port, name = (str(parts.get(part, "")) for part in ("host", "port", "dbname"))
    spilled = "@" in name or ("@" in host and not host.startswith("/"))
    if spilled or not re.fullmatch(r"[\d,]*", port):
        raise UnusableDatabase(_MALFORMED)
    return url
