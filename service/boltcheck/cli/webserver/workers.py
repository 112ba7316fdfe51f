"""The processes that answer requests."""

import logging
import multiprocessing
import os
import signal
import socket
import threading
from contextlib import suppress

import uvicorn
from uvicorn.config import STARTUP_FAILURE
from uvicorn.supervisors import Multiprocess

_DRAIN_SECONDS = 25


class _Config(uvicorn.Config):
    def load(self) -> None:
        """Runs once in each worker, which uvicorn would leave serving if its parent were killed."""
        if parent := multiprocessing.parent_process():
            threading.Thread(target=_stop_after, args=[parent], daemon=True).start()
        super().load()


def _stop_after(parent: multiprocessing.process.BaseProcess) -> None:
    parent.join()
    os.kill(os.getpid(), signal.SIGTERM)


def run_workers(listener: socket.socket, workers: int) -> bool:
    """Serve until a signal says stop. False if the application could not start."""
    config = _Config(
        "boltcheck.api.app:create_app",
        factory=True,
        workers=workers,
        lifespan="on",
        ws="none",
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=_DRAIN_SECONDS,
        # A worker on a busy machine is slow, not hung.
        timeout_worker_healthcheck=60,
    )
    host, port = listener.getsockname()[:2]
    address = f"[{host}]" if ":" in host else host
    logging.getLogger("uvicorn.error").info("Boltcheck is at http://%s:%d", address, port)
    if workers > 1:
        supervisor = Multiprocess(config, sockets=[listener])
        supervisor.run()
        return all(worker.exitcode != STARTUP_FAILURE for worker in supervisor.processes)
    server = uvicorn.Server(config)
    with suppress(KeyboardInterrupt):
        server.run(sockets=[listener])
    return server.started
