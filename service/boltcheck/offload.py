"""Long calculations and rendering, in other processes, so that they stall no other request."""

import asyncio
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar, TypeVarTuple

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_MOST_PROCESSES = 4
_MOST_WAITING = 200


class Busy(Exception):
    """The work was not done, because too much is waiting or its process died."""


def become_background() -> None:
    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
    # Ctrl-C reaches the whole group, and the parent still wants this work while it drains.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(max(0, 10 - os.nice(0)))


class Offload:
    """Starts its processes on first use, so a service that needs none pays for none."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._waiting = 0

    async def run(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        """The function, its arguments, its result and its errors must all pickle."""
        if self._waiting >= _MOST_WAITING:
            raise Busy
        if self._pool is None:
            size = max(2, min(os.cpu_count() or 1, _MOST_PROCESSES))
            spawn = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(size, spawn, become_background)
        pool = self._pool
        self._waiting += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(pool, function, *arguments)
        except BrokenProcessPool:
            if self._pool is pool:
                self._pool = None
            raise Busy from None
        finally:
            self._waiting -= 1

    def close(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)
