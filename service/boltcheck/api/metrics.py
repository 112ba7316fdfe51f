"""`/metrics` for Prometheus. With several workers, any one of them reports the sum of all."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

import psutil
from fastapi import APIRouter, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector, mark_process_dead

router = APIRouter(tags=["service"])

_own = CollectorRegistry()
_requests = Counter(
    "boltcheck_http_requests",
    "Requests answered.",
    ["method", "route", "status"],
    registry=_own,
)
_durations = Histogram(
    "boltcheck_http_request_duration_seconds",
    "From a request's headers to the end of its answer.",
    ["method", "route"],
    buckets=(0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30),
    registry=_own,
)
write_queue = Gauge(
    "boltcheck_write_queue_records",
    "Records that are waiting for their commit.",
    multiprocess_mode="livesum",
    registry=_own,
)


@cache
def _series(method: str, route: str, status: int) -> tuple[Counter, Histogram]:
    return _requests.labels(method, route, status), _durations.labels(method, route)


def count_request(method: str, route: str, status: int, seconds: float) -> None:
    requests, durations = _series(method, route, status)
    requests.inc()
    durations.observe(seconds)


@router.get("/metrics", response_class=PlainTextResponse)
async def get_metrics() -> Response:
    """Counts and durations of requests, in Prometheus's text format. It needs no database."""
    registry = _own
    if folder := os.environ.get("PROMETHEUS_MULTIPROC_DIR"):
        _forget_dead_workers(Path(folder))
        registry = CollectorRegistry()
        MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return Response(generate_latest(registry), media_type="text/plain; version=0.0.4")


def _forget_dead_workers(folder: Path) -> None:
    """What a dead worker counted stays in the totals, but its queue is gone."""
    for file in folder.glob("gauge_live*.db"):
        if not psutil.pid_exists(pid := int(file.stem.rpartition("_")[2])):
            with suppress(FileNotFoundError):
                mark_process_dead(pid)  # type: ignore[no-untyped-call]
