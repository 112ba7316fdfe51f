"""Audited checks and batch rows a second, beside the bare route."""

import json
import re
import subprocess
import tempfile
from collections.abc import Iterator
from functools import partial

from benchmarks import bodies, servers
from benchmarks.rounds import Figure, interleaved, seconds_each

_SECONDS = 4
_ROWS = 10_000


def requests_a_second(server: servers.Running, kind: str, body: bodies.Json) -> float:
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        script.write('wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\n')
        script.write(f"wrk.body = [==[{json.dumps(body)}]==]\n")
        script.flush()
        url = f"{server.service.url}/v1/checks/{kind}"
        command = ["wrk", "-t1", "-c32", f"-d{_SECONDS}s", "-s", script.name, url]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    rate = re.search(r"Requests/sec:\s+([\d.]+)", report)
    if rate is None or "Non-2xx" in report or "Socket errors" in report:
        raise RuntimeError(f"Not every request was answered:\n{report}")
    return float(rate[1])


def measure() -> Iterator[Figure]:
    batch = json.dumps(bodies.bolt_batch(_ROWS)).encode()
    with servers.boltcheck() as ours, servers.bare() as bare:
        bolts, bare_bolts, joints, bare_joints, rows = interleaved(
            *(
                partial(requests_a_second, server, kind, body)
                for kind, body in (("bolt", bodies.BOLT), ("joint", bodies.JOINT))
                for server in (ours, bare)
            ),
            lambda: _ROWS / seconds_each(partial(ours.post, "/v1/batches", batch)),
        )
    yield Figure("Audited bolt checks, beside the bare route", bolts, "/s", bare_bolts, 0.40)
    yield Figure("Audited joint checks, beside the bare route", joints, "/s", bare_joints, 0.25)
    yield Figure("Rows of a 10,000-row batch, beside the bare route", rows, "/s", bare_bolts, 1.5)
    yield Figure("The same rows, beside single audited bolt checks", rows, "/s", bolts)
