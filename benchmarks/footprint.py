"""Time to ready, memory at rest, and the size of a joint's record."""

import json
import statistics
import time
from collections.abc import Iterator

from benchmarks import bodies, servers
from benchmarks.history import stored_bytes
from benchmarks.rounds import Figure

_JOINTS = 2_000


def measure() -> Iterator[Figure]:
    with servers.scratch_folder() as folder:
        starts = []
        for _ in range(4):
            with servers.boltcheck_in(folder) as ours:
                starts.append(ours.seconds_to_ready)
        yield Figure("Time to ready, the first time", starts[0], "s")
        yield Figure("Time to ready", statistics.median(starts[1:]), "s")
        with servers.boltcheck_in(folder) as ours:
            for _ in range(_JOINTS):
                ours.post("/v1/checks/joint", json.dumps(bodies.JOINT).encode())
            time.sleep(2)
            yield Figure("Memory of a worker at rest", ours.megabytes()[0], "MB", at_most=200)
            yield Figure("Stored for each joint check", stored_bytes(folder) / _JOINTS, "bytes")
