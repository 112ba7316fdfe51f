"""Pooled connections that time out, and that come back by themselves after a restart."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar, cast

import psycopg
import sqlalchemy
from psycopg.abc import PQGen
from psycopg.conninfo import conninfo_to_dict, make_conninfo
from psycopg.rows import TupleRow

T = TypeVar("T")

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


LONGEST_SILENCE = 40.0
"""Seconds. A server that works would have answered, or reported its statement time-out."""


class _Silent(psycopg.OperationalError):
    pass


class _Connection(psycopg.Connection[TupleRow]):
    """Gives up on a frozen server, which can enforce none of its own time-outs."""

    limited = True

    def wait(self, gen: PQGen[T], *args: Any, **kwargs: Any) -> T:
        try:
            return super().wait(_unless_silent(gen) if self.limited else gen, *args, **kwargs)
        except _Silent:
            self.pgconn.finish()
            raise psycopg.OperationalError("The server has stopped answering.") from None

    def commit(self) -> None:
        super().commit()
        self.limited = True

    def rollback(self) -> None:
        self.limited = True
        super().rollback()


def _unless_silent(exchange: PQGen[T]) -> PQGen[T]:
    """psycopg resumes an exchange a few times a second, also when its socket is not ready."""
    try:
        awaited, heard = next(exchange), time.monotonic()
        while True:
            if ready := (yield awaited):
                heard = time.monotonic()
            elif time.monotonic() - heard > LONGEST_SILENCE:
                raise _Silent
            awaited = exchange.send(ready)
    except StopIteration as done:
        return cast("T", done.value)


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


@contextmanager
def connected(url: str) -> Iterator[sqlalchemy.Engine]:
    """`connect`, for the length of a block."""
    engine = connect(url)
    try:
        yield engine
    finally:
        engine.dispose()


@contextmanager
def snapshot(engine: sqlalchemy.Engine) -> Iterator[sqlalchemy.Connection]:
    """The database as it is at one instant, for a read that may take long."""
    with engine.connect() as connection:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        without_time_limits(connection)
        yield connection


def driver_connection(connection: sqlalchemy.Connection) -> psycopg.Connection:
    """The same connection and transaction, for COPY and streaming."""
    return cast("psycopg.Connection", connection.connection.driver_connection)


def without_time_limits(connection: sqlalchemy.Connection) -> None:
    """Let the current transaction take as long as it needs, as a migration or a backup may."""
    connection.exec_driver_sql(
        "SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0;"
        "SET LOCAL idle_in_transaction_session_timeout = 0"
    )
    if isinstance(driver := driver_connection(connection), _Connection):
        driver.limited = False


def _open(url: str) -> psycopg.Connection:
    options = {**_LIBPQ_DEFAULTS, **conninfo_to_dict(url), "client_encoding": "UTF8"}
    connection = _Connection.connect(make_conninfo("", **options), autocommit=True)
    try:
        connection.execute(_SESSION)
    except BaseException:
        connection.close()
        raise
    connection.autocommit = False
    return connection
