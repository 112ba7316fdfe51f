"""What can be tried of the Docker files with no Docker engine."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import httpx
import pytest
from psycopg import pq

from tests.audit.logs import BOLT, record_checks
from tests.processes import free_port, run_boltcheck, wait_until

ROOT = Path(__file__).parents[1]
PASSWORD = "p@ss/w0rd 100%"


def test_the_compose_file_fits_the_compose_schema():
    validate = [sys.executable, "-m", "check_jsonschema", "--builtin-schema=vendor.compose-spec"]
    result = subprocess.run([*validate, ROOT / "docker-compose.yml"], capture_output=True)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.fixture
def outside_url():
    """Debian's own PostgreSQL, over TCP with a password, and a user that only owns its database."""
    programs = min(Path("/usr/lib/postgresql").glob("*/bin"), default=None)
    if programs is None:
        pytest.skip("needs Debian's package postgresql")
    user = "nobody" if os.geteuid() == 0 else None
    port = free_port()
    setup = f"CREATE USER bolts PASSWORD '{PASSWORD}'\nCREATE DATABASE bolts OWNER bolts\n"
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        there = {"user": user, "cwd": folder, "stdout": subprocess.DEVNULL}
        initdb = [programs / "initdb", "--no-sync", "-EUTF8", "--locale=C", "-D", folder]
        subprocess.run([*initdb, "--auth-host=scram-sha-256"], check=True, **there)
        single = [programs / "postgres", "--single", "-D", folder, "postgres"]
        subprocess.run(single, input=setup.encode(), check=True, **there)
        serve = [programs / "postgres", "-D", folder, "-h127.0.0.1", f"-p{port}", "-k", folder]
        with subprocess.Popen(serve, **there) as server:
            try:
                url = f"postgresql://bolts@127.0.0.1:{port}/bolts"
                wait_until(lambda: pq.PGconn.ping(url.encode()) == pq.Ping.OK)
                yield url
            finally:
                server.send_signal(signal.SIGINT)


def test_a_log_moves_to_an_outside_server_where_the_images_command_carries_it_on(
    client, database_url, outside_url, start_service, tmp_path
):
    first = record_checks(client)[0]
    run_boltcheck("backup", tmp_path / "b.zip", database_url=database_url).check_returncode()
    outside = {"database_url": outside_url, "PGPASSWORD": PASSWORD}
    assert "Intact. Records: 5." in run_boltcheck("restore", tmp_path / "b.zip", **outside).stdout

    dockerfile = (ROOT / "Dockerfile").read_text()
    health_check, command = map(json.loads, re.findall(r"CMD (\[.*\])", dockerfile))
    refused = run_boltcheck(*command, "--port=0", **outside)
    assert (refused.returncode, "keys create" in refused.stderr) == (2, True)

    key = run_boltcheck("keys", "create", "plm", "--role=check", **outside).stdout.strip()
    service = start_service(*command[1:], "--host=127.0.0.1", **outside)
    probe = health_check[-1].replace(":8000", f":{service.port}")
    subprocess.run([sys.executable, "-c", probe], check=True)
    headers = {"Authorization": f"Bearer {key}"}
    with httpx.Client(base_url=service.url, headers=headers, timeout=60) as moved:
        assert moved.get(f"/v1/checks/{first['id']}").json() == first
        assert moved.post("/v1/checks/bolt", json=BOLT).json()["audit"]["sequence"] == 6
        assert moved.get("/v1/audit/verify").json()["intact"]
    assert '"caller": "plm"' in service.log
    assert key not in service.log
    assert PASSWORD not in service.log
