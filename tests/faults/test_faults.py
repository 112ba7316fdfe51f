"""Real processes, killed under load. No acknowledged check may be lost or doubled."""

import json
import socket
import struct
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import httpx
import psutil
import psycopg

from boltcheck.audit.verify import verify_at
from boltcheck.database.embedded.folder import Folder
from tests.audit.logs import BOLT
from tests.faults.load import Load
from tests.processes import has_ended, postmaster, wait_until


def post(service):
    return httpx.post(f"{service.url}/v1/checks/bolt", json=BOLT, timeout=60, verify=False)


def get(service, path):
    return httpx.get(service.url + path, timeout=60, verify=False)


def wait_for_queue(service, records):
    wait_until(lambda: f"write_queue_records {records}.0" in get(service, "/metrics").text)


@contextmanager
def commits_held_up(url):
    with psycopg.connect(url) as blocker:
        blocker.execute("LOCK audit_chain IN EXCLUSIVE MODE")
        yield


def test_kill_9_of_the_service_and_then_of_postgres(start_service, tmp_path):
    data_dir = tmp_path / "my data"
    service = start_service(data_dir=data_dir, workers=2)
    with Load(service.port) as load:
        load.wait_for_more()
        family = psutil.Process(service.process.pid).children(recursive=True)
        service.kill()
        wait_until(lambda: all(map(has_ended, family)))
        service = start_service(data_dir=data_dir, port=service.port)
        load.wait_for_more()

        # All at once, so that no backend gets to finish its commit.
        server = postmaster(data_dir)
        server.suspend()
        for process in [*server.children(), server]:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        wait_until(lambda: has_ended(server))
        load.wait_for_more()

    assert set(load.outcomes) <= {201, 503, None}
    folder = Folder.create(data_dir)
    assert "automatic recovery in progress" in folder.log.read_text()
    load.assert_all_recorded_once(folder.url)

    server = postmaster(data_dir)
    assert service.stop() == 0
    assert has_ended(server)


def test_replicas_start_together_write_one_chain_and_outlive_each_other(
    start_service, database_url
):
    one, other = (start_service(database_url=database_url, wait=False) for _ in range(2))
    one.wait_until_ready()
    other.wait_until_ready()
    with Load(one.port, other.port) as load:
        load.wait_for_more(300)
        assert set(load.outcomes) == {201}
        assert min(load.answered_by[one.port], load.answered_by[other.port]) > 100
        assert verify_at(database_url).intact
        one.kill()
        load.wait_for_more()
    assert set(load.outcomes) == {201, None}
    load.assert_all_recorded_once(database_url)


def hang_up(port, share):
    """Send a share of a request, then reset the connection."""
    body = json.dumps(BOLT)
    head = f"POST /v1/checks/bolt HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {len(body)}"
    request = f"{head}\r\n\r\n{body}".encode()
    with socket.create_connection(("127.0.0.1", port)) as connection:
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        connection.sendall(request[: round(len(request) * share)])


def test_callers_that_hang_up_harm_no_other_and_an_outage_passes(
    start_service, database_url, database_outage
):
    service = start_service(database_url=database_url)
    with Load(service.port) as load:
        for _ in range(5):
            for share in (0, 0.2, 0.8, 1) * 5:
                hang_up(service.port, share)
            load.wait_for_more(20)
        assert set(load.outcomes) == {201}
        assert "Traceback" not in service.log

        with database_outage():
            wait_until(lambda: 503 in load.outcomes)
            assert get(service, "/readyz").status_code == 503
            assert get(service, "/healthz").status_code == 200
        load.wait_for_more()
    assert set(load.outcomes) == {201, 503}
    load.assert_all_recorded_once(database_url, others=25)


def test_a_full_queue_sheds_load_and_a_shutdown_drains_it(start_service, database_url):
    service = start_service(database_url=database_url, write_queue_limit=4)

    def stopped_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", service.port)) != 0

    with ThreadPoolExecutor(4) as callers, commits_held_up(database_url):
        waiting = [callers.submit(post, service) for _ in range(4)]
        wait_for_queue(service, 4)
        shed = post(service)
        assert (shed.status_code, "retry-after" in shed.headers) == (503, True)
        assert get(service, "/readyz").status_code == 503
        service.process.terminate()
        wait_until(stopped_listening)
        assert not any(call.done() for call in waiting)

    assert [call.result().status_code for call in waiting] == [201] * 4
    assert service.process.wait(60) == 0
    assert verify_at(database_url).records == 4


def test_a_worker_that_dies_during_an_outage_is_replaced(
    start_service, database_url, database_outage
):
    service = start_service(database_url=database_url, workers=2)
    wait_until(lambda: service.log.count("startup complete") == 2)
    children = psutil.Process(service.process.pid).children()
    with database_outage():
        next(child for child in children if "spawn_main" in " ".join(child.cmdline())).kill()
        wait_until(lambda: service.log.count("Waiting for application startup") == 3)
    wait_until(lambda: service.log.count("startup complete") == 3)
    assert post(service).status_code == 201
