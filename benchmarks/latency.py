"""The slowest of 100 single checks, while heavy work goes on in the same service."""

import asyncio
import json
import statistics
import threading
import time
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks import bodies, servers
from benchmarks.rounds import Figure, interleaved

_RATE, _SECONDS, _CONNECTIONS = 200, 4, 50


async def _latencies(port: int) -> list[float]:
    """Each is timed from when it was due, so a stall counts against all that it delays."""
    body = json.dumps(bodies.BOLT)
    head = f"POST /v1/checks/bolt HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {len(body)}"
    request, taken = f"{head}\r\n\r\n{body}".encode(), []
    lines = [await asyncio.open_connection("127.0.0.1", port) for _ in range(_CONNECTIONS)]
    began = time.perf_counter() + 0.1

    async def ask(first: int, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        for place in range(first, _RATE * _SECONDS, _CONNECTIONS):
            due = began + place / _RATE
            await asyncio.sleep(due - time.perf_counter())
            writer.write(request)
            headers = await reader.readuntil(b"\r\n\r\n")
            if not headers.startswith(b"HTTP/1.1 201"):
                raise RuntimeError(headers.decode())
            await reader.readexactly(int(headers.split(b"content-length: ")[1].split()[0]))
            taken.append(time.perf_counter() - due)
        writer.close()

    await asyncio.gather(*(ask(first, *line) for first, line in enumerate(lines)))
    return taken


def _p99(server: servers.Running, heavy: Callable[[], object] | None = None) -> float:
    over = threading.Event()

    def keep_busy() -> None:
        while heavy and not over.is_set():
            heavy()

    background = threading.Thread(target=keep_busy)
    background.start()
    try:
        return 1e3 * statistics.quantiles(asyncio.run(_latencies(server.service.port)), n=100)[-1]
    finally:
        over.set()
        background.join()


def measure() -> Iterator[Figure]:
    with servers.boltcheck() as ours:
        batch = partial(ours.post, "/v1/batches", json.dumps(bodies.bolt_batch(10_000)).encode())
        check = ours.post("/v1/checks/joint", json.dumps(bodies.JOINT).encode()).headers["location"]

        def pdf() -> object:
            return ours.http.get(f"{check}/report?format=pdf").raise_for_status()

        calm, *busy = interleaved(*(partial(_p99, ours, heavy) for heavy in (None, batch, pdf)))
    for work, p99 in zip(("10,000-row batches", "PDFs"), busy, strict=True):
        yield Figure(f"p99 at {_RATE}/s during {work}, beside none", p99, "ms", calm, at_most=10)
