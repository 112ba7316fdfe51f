"""Where the embedded server's files are, and the locks on them."""

import fcntl
import hashlib
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Self
from urllib.parse import quote

from boltcheck.database.errors import UnusableDatabase

SOCKET = ".s.PGSQL.5432"
_LONGEST_SOCKET_PATH = 103  # macOS; Linux allows 107


@dataclass(frozen=True, slots=True)
class Folder:
    """The folder `postgres` within the data folder. Only its owner can enter it."""

    path: Path

    @classmethod
    def create(cls, data_dir: Path) -> Self:
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        path = (data_dir / "postgres").resolve()
        path.mkdir(mode=0o700, exist_ok=True)
        if (owner := path.stat().st_uid) != os.geteuid():
            raise UnusableDatabase(
                f"{path} belongs to user id {owner}. Run Boltcheck as that user, or set "
                "BOLTCHECK_DATA_DIR to a folder of your own."
            )
        path.chmod(0o700)
        return cls(path)

    @property
    def cluster(self) -> Path:
        """PostgreSQL's own data directory. The socket is in it too."""
        return self.path / "cluster"

    @property
    def log(self) -> Path:
        return self.path / "server.log"

    @property
    def scratch(self) -> Path:
        """A short path that any account can reach, for what cannot be in the data folder."""
        digest = hashlib.sha256(bytes(self.path)).hexdigest()[:16]
        return Path("/tmp", f"boltcheck-{os.geteuid()}-{digest}")

    @property
    def socket_dir(self) -> Path:
        """The cluster or, where libpq cannot take that path, a link to it."""
        socket = bytes(self.cluster / SOCKET)
        usable = len(socket) <= _LONGEST_SOCKET_PATH and socket.isascii() and b"," not in socket
        return self.cluster if usable else self.scratch / "socket"

    @property
    def url(self) -> str:
        return f"postgresql://boltcheck@/postgres?host={quote(str(self.socket_dir))}&port=5432"

    def claim_scratch(self) -> Path:
        """The scratch folder, once it is certain that no other account planted it."""
        self.scratch.mkdir(mode=0o700, exist_ok=True)
        found = self.scratch.lstat()
        if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.geteuid():
            raise UnusableDatabase(f"{self.scratch} is not a folder of this user's. Remove it.")
        return self.scratch

    @contextmanager
    def lock_file(self, name: str) -> Iterator[int]:
        """A descriptor to lock. The lock lasts until every process that has it has closed it."""
        descriptor = os.open(self.path / f"{name}.lock", os.O_RDWR | os.O_CREAT, 0o600)
        try:
            yield descriptor
        finally:
            os.close(descriptor)

    def is_free(self, name: str, mode: int = fcntl.LOCK_EX) -> bool:
        with self.lock_file(name) as descriptor:
            return try_lock(descriptor, mode)


def try_lock(descriptor: int, mode: int = fcntl.LOCK_EX) -> bool:
    try:
        fcntl.flock(descriptor, mode | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
