"""Pooled connections that time out, and that come back by themselves after a restart."""

from functools import partial

import psycopg
import sqlalchemy
from psycopg.conninfo import conninfo_to_dict, make_conninfo

UNAVAILABLE = (
    sqlalchemy.exc.OperationalError,
    sqlalchemy.exc.InterfaceError,
    sqlalchemy.exc.TimeoutError,
    psycopg.OperationalError,
    psycopg.InterfaceError,
    psycopg.errors.IdleInTransactionSessionTimeout,
)
"""The database cannot be reached or did not answer in time. A later try may work."""

# The URL may override these. Without the TCP settings a lost server is waited on for hours.
_LIBPQ_DEFAULTS: dict[str, str | int] = {
    "application_name": "boltcheck",
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    "tcp_user_timeout": 30_000,
}

# An acknowledged record must be on disk, so `off` is overruled; stricter settings are kept.
_SESSION = """
    SET statement_timeout = '30s';
    SET lock_timeout = '10s';
    SET idle_in_transaction_session_timeout = '60s';
    SET TimeZone = 'UTC';
    SET DateStyle = 'ISO';
    SET default_transaction_isolation = 'read committed';
    SELECT set_config('synchronous_commit', 'on', false)
    WHERE current_setting('synchronous_commit') = 'off';
"""


def connect(url: str) -> sqlalchemy.Engine:
    """A pool of connections to a libpq URL. Nothing is opened before its first use."""
    return sqlalchemy.create_engine(
        "postgresql+psycopg://",
        creator=partial(_open, url),
        pool_pre_ping=True,
        pool_size=5,
        max_overflow=10,
        pool_timeout=10,
        hide_parameters=True,
    )


def without_time_limits(connection: sqlalchemy.Connection) -> None:
    """Let the current transaction take as long as it needs, as a migration or a backup may."""
    connection.exec_driver_sql(
        "SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0;"
        "SET LOCAL idle_in_transaction_session_timeout = 0"
    )


def _open(url: str) -> psycopg.Connection:
    options = {**_LIBPQ_DEFAULTS, **conninfo_to_dict(url), "client_encoding": "UTF8"}
    connection = psycopg.connect(make_conninfo("", **options), autocommit=True)
    try:
        connection.execute(_SESSION)
    except BaseException:
        connection.close()
        raise
    connection.autocommit = False
    return connection
