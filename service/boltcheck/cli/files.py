"""Files that commands write."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from boltcheck.cli.errors import CannotRun

STANDARD_STREAM = Path("-")


@contextmanager
def whole_file(path: Path, overwrite: bool) -> Iterator[IO[bytes]]:
    """A file for its owner alone, which gets its name only once it is complete and on disk."""
    if path == STANDARD_STREAM:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    if path.exists() and not (overwrite and path.is_file()):
        advice = "Add --overwrite to replace it." if path.is_file() else "Name a file, or -."
        raise CannotRun(f"{path} already exists. {advice}")
    try:
        descriptor, draft = tempfile.mkstemp(".part", ".boltcheck-", path.parent)
        try:
            with os.fdopen(descriptor, "wb") as file:
                yield file
                file.flush()
                os.fsync(descriptor)
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        raise CannotRun(f"{path} cannot be written: {error.strerror}.") from error
