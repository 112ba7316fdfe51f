"""Group commit: the checks that arrive during one commit share the next."""

import asyncio
import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import cast

import psycopg
from sqlalchemy import Engine, PoolProxiedConnection

from boltcheck.audit.append import append
from boltcheck.audit.record import Receipt, Record
from boltcheck.database.connections import UNAVAILABLE

_LARGEST_GROUP = 256
# An answer above this many characters commits on its own, so that it holds up no other.
_BULKY = 250_000
# Seconds. A frozen server cannot even time out, and callers must not wait on it for ever.
_PATIENCE = 15

_log = logging.getLogger(__name__)


class NotRecorded(Exception):
    """The record is not known to be committed, so its answer must not be shown."""


class Overloaded(NotRecorded):
    """Too many records are waiting."""


Result = Receipt | NotRecorded | None
Waiting = tuple[Record, asyncio.Future[Result]]


class _Line:
    """One connection in autocommit, on which a commit is a single round trip."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._held: PoolProxiedConnection | None = None

    def _append(self, records: Sequence[Record]) -> dict[str, Receipt]:
        if self._held is None:
            self._held = self._engine.raw_connection()
            cast("psycopg.Connection", self._held.driver_connection).autocommit = True
        try:
            return append(cast("psycopg.Connection", self._held.driver_connection), records)
        except UNAVAILABLE:
            self.close()
            raise

    def commit(self, records: Sequence[Record]) -> list[Result]:
        was_open = self._held is not None
        try:
            receipts = self._append(records)
        except Exception as error:
            # The server may have restarted since the last commit. A repeat stores nothing twice.
            if isinstance(error, UNAVAILABLE) and was_open and not _timed_out(error):
                return self.commit(records)
            if len(records) > 1 and _may_be_one_records_fault(error):
                return [result for record in records for result in self.commit([record])]
            _log.error("%d records were not committed: %s", len(records), _cause(error))
            return [NotRecorded() for _ in records]
        return [receipts.get(record.id) for record in records]

    def close(self) -> None:
        if self._held is not None:
            self._held.invalidate()
            self._held = None


def _timed_out(error: Exception) -> bool:
    return isinstance(error, psycopg.errors.QueryCanceled | psycopg.errors.LockNotAvailable)


def _may_be_one_records_fault(error: Exception) -> bool:
    own = (psycopg.errors.DeadlockDetected, psycopg.errors.ProgramLimitExceeded)
    return isinstance(error, own) or not isinstance(error, UNAVAILABLE)


def _cause(error: Exception) -> str:
    """The first line only: the rest may quote a record."""
    return f"{type(error).__name__}: {str(error).partition(chr(10))[0]}"


def _settle(waiting: Sequence[Waiting], results: Sequence[Result]) -> None:
    for (_, future), result in zip(waiting, results, strict=True):
        if not future.done():
            future.set_result(result)


class Writer:
    """One for each process, used from its event loop."""

    def __init__(self, engine: Engine, queue_limit: int) -> None:
        self._engine = engine
        self._queue_limit = queue_limit
        self._line = _Line(engine)
        self._thread = ThreadPoolExecutor(1, "audit-writer")
        self._queue: list[Waiting] = []
        self._draining: asyncio.Task[None] | None = None
        self.waiting = 0
        """Records that are queued or being committed."""

    @property
    def full(self) -> bool:
        return self.waiting >= self._queue_limit

    async def write(self, record: Record) -> Receipt | None:
        """Returns once `record` is committed, or None if `append` left it out."""
        if self.full:
            raise Overloaded
        self.waiting += 1
        try:
            if len(record.answer) > _BULKY:
                result = await asyncio.to_thread(self._commit_alone, record)
            else:
                result = await self._enqueue(record)
        finally:
            self.waiting -= 1
        if isinstance(result, NotRecorded):
            raise result
        return result

    def _commit_alone(self, record: Record) -> Result:
        line = _Line(self._engine)
        try:
            return line.commit([record])[0]
        finally:
            line.close()

    def _enqueue(self, record: Record) -> asyncio.Future[Result]:
        future: asyncio.Future[Result] = asyncio.get_running_loop().create_future()
        self._queue.append((record, future))
        if self._draining is None or self._draining.done():
            self._draining = asyncio.create_task(self._drain())
        return future

    async def _drain(self) -> None:
        loop = asyncio.get_running_loop()
        while self._queue:
            group, self._queue = self._queue[:_LARGEST_GROUP], self._queue[_LARGEST_GROUP:]
            records = [record for record, _ in group]
            commit = loop.run_in_executor(self._thread, self._line.commit, records)
            while not (await asyncio.wait([commit], timeout=_PATIENCE))[0]:
                stuck, self._queue = group + self._queue, []
                _settle(stuck, [NotRecorded() for _ in stuck])
            _settle(group, commit.result())

    async def close(self) -> None:
        """Commit what is queued, then let go of the connection."""
        if self._draining is not None:
            await self._draining
        self._thread.shutdown()
        self._line.close()
