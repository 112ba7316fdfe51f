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
        with standard_output() as stream:
            yield stream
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


@contextmanager
def standard_output(advice: str = "What was written is incomplete.") -> Iterator[IO[bytes]]:
    """A full disk or a closed pipe must not end in status 1, which says that a chain is broken."""
    try:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python flushes once more as it exits, and would replace the status if that failed.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise CannotRun(f"The output cannot be written: {error.strerror}. {advice}") from error
