"""Real `boltcheck` processes for tests."""

import os
import socket
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import httpx
import psutil

BOLTCHECK = [sys.executable, "-m", "boltcheck"]


def wait_until(condition, seconds=90):
    """The first true value of `condition()`. The limit only ends a test that has hung."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still waiting for {condition}"
        time.sleep(0.05)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def environment(**settings):
    """This process's environment plus settings, named as fields (`data_dir`) or as variables."""
    named = {k if k.isupper() else f"BOLTCHECK_{k.upper()}": v for k, v in settings.items()}
    return os.environ | {name: str(value) for name, value in named.items() if value is not None}


def run_boltcheck(*arguments, **settings):
    return subprocess.run(
        [*BOLTCHECK, *map(str, arguments)],
        env=environment(**settings),
        capture_output=True,
        text=True,
        timeout=120,
    )


def has_ended(process: psutil.Process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def postmaster(data_dir: Path):
    """The main process of the embedded server in a data folder."""
    pid_file = data_dir / "postgres" / "cluster" / "postmaster.pid"
    return psutil.Process(int(pid_file.read_text().split()[0]))


@dataclass
class Service:
    """A running `boltcheck serve`."""

    process: subprocess.Popen
    port: int
    log_file: Path

    @classmethod
    def start(cls, log_file, *arguments, port=None, workers=1, **settings):
        port = port or free_port()
        command = [*BOLTCHECK, "serve", f"--port={port}", f"--workers={workers}", *arguments]
        with log_file.open("ab") as log:
            process = subprocess.Popen(command, env=environment(**settings), stdout=log, stderr=log)
        return cls(process, port, log_file)

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def log(self):
        return self.log_file.read_text()

    def is_ready(self):
        assert self.process.poll() is None, f"the service has exited:\n{self.log}"
        with suppress(httpx.TransportError):
            return httpx.get(f"{self.url}/readyz", trust_env=False, verify=False).is_success
        return False

    def wait_until_ready(self):
        wait_until(self.is_ready)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        """Ask for a shutdown, and return the exit status."""
        self.process.terminate()
        try:
            return self.process.wait(60)
        finally:
            self.kill()
