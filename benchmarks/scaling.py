"""Ten times the work, over HTTP."""

import json
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import psutil

from benchmarks import bodies, servers
from benchmarks.rounds import Figure, interleaved, seconds_each

_SIZES = (
    ("rows", "/v1/batches", bodies.bolt_batch, 1_000),
    ("load cases", "/v1/checks/joint", bodies.joint_with, 500),
    ("bolts", "/v1/checks/pattern", bodies.pattern_with, 100),
)
_JOB_ROWS = 50_000


def _job(rows: int) -> tuple[float, float]:
    """Its seconds, and the most memory that any one process took, on a fresh service."""
    with servers.boltcheck() as ours:
        upload = {"file": ("bolts.csv", bodies.bolt_table(rows))}
        began, peak = time.perf_counter(), 0.0
        accepted = ours.http.post("/v1/batches", files=upload, headers={"Prefer": "respond-async"})
        location = accepted.raise_for_status().headers["location"]
        while (status := ours.http.get(location).json()["status"]) in ("queued", "running"):
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, *ours.megabytes())
            time.sleep(0.2)
        if status != "succeeded":
            raise RuntimeError(f"The job ended as {status}.")
        return time.perf_counter() - began, peak


def measure() -> Iterator[Figure]:
    with servers.boltcheck() as ours:
        for what, path, body, usual in _SIZES:
            texts = [json.dumps(body(size)).encode() for size in (10 * usual, usual)]
            posts = [partial(ours.post, path, text) for text in texts]
            large, small = interleaved(*(partial(seconds_each, post) for post in posts))
            work = f"{10 * usual:,} {what}, beside {usual:,}"
            yield Figure(work, 1e3 * large, "ms", 1e3 * small, at_most=12)
    small, large = _job(_JOB_ROWS), _job(10 * _JOB_ROWS)
    work = f"A job of {10 * _JOB_ROWS:,} rows, beside {_JOB_ROWS:,} (one round)"
    yield Figure(work, large[0], "s", small[0], at_most=12)
    yield Figure("Its peak memory in one process", large[1], "MB", small[1], at_most=1.25)
