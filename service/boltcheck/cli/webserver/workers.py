"""The processes that answer requests."""

import multiprocessing
import os
import signal
import shutil
import socket
import tempfile
import threading
from contextlib import suppress

import structlog
import uvicorn
from uvicorn.config import STARTUP_FAILURE
from uvicorn.supervisors import Multiprocess

from boltcheck.logs import configure_logs
from boltcheck.settings import Settings

_DRAIN_SECONDS = 25
_METRICS_FOLDER = "PROMETHEUS_MULTIPROC_DIR"


class _Config(uvicorn.Config):
    def configure_logging(self) -> None:
        configure_logs(Settings())

    def load(self) -> None:
        """Runs once in each worker, which uvicorn would leave serving if its parent were killed."""
        if parent := multiprocessing.parent_process():
            threading.Thread(target=_stop_after, args=[parent], daemon=True).start()
        super().load()


def _stop_after(parent: multiprocessing.process.BaseProcess) -> None:
    parent.join()
    shutil.rmtree(os.environ[_METRICS_FOLDER], ignore_errors=True)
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
    structlog.get_logger().info("listening", url=f"http://{address}:{port}", workers=workers)
    if workers > 1:
        supervisor = Multiprocess(config, sockets=[listener])
        # Each worker keeps its counts in a file here, so that any of them can report the total.
        with tempfile.TemporaryDirectory(prefix="boltcheck-metrics-") as counts:
            os.environ[_METRICS_FOLDER] = counts
            supervisor.run()
        return all(worker.exitcode != STARTUP_FAILURE for worker in supervisor.processes)
    server = uvicorn.Server(config)
    with suppress(KeyboardInterrupt):
        server.run(sockets=[listener])
    return server.started
