"""`boltcheck backup` and `boltcheck restore`."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Annotated

import typer

from boltcheck.cli.audit import Overwrite, in_words
from boltcheck.cli.errors import CannotRun
from boltcheck.cli.files import STANDARD_STREAM, whole_file


def register(app: typer.Typer) -> None:
    app.command()(backup)
    app.command()(restore)


def backup(
    file: Annotated[Path, typer.Argument(help="The zip file to write; - is stdout.")],
    overwrite: Overwrite = False,
) -> None:
    """Save the whole database to one file. The service may go on running."""
    from boltcheck.database.backup import write_backup
    from boltcheck.database.existing import existing_database
    from boltcheck.settings import Settings

    if file == STANDARD_STREAM and sys.stdout.isatty():
        raise CannotRun(
            "A terminal would garble the backup. Name a file, or redirect the output; with "
            "`docker compose run`, add -T."
        )
    with whole_file(file, overwrite) as target, existing_database(Settings()) as engine:
        manifest = write_backup(engine, target)
    records = sum(table.rows for table in manifest.tables if table.name == "audit_records")
    typer.echo(f"Saved {len(manifest.tables)} tables. Records: {records}.", err=True)


def restore(file: Annotated[Path, typer.Argument(help="A backup; - is stdin.")]) -> None:
    """Load a backup into an empty database, then verify its chain."""
    from boltcheck.audit.verify import verify
    from boltcheck.database.backup import UnusableBackup, restore_backup
    from boltcheck.database.connections import connected
    from boltcheck.database.location import open_database
    from boltcheck.settings import Settings

    with _seekable(file) as source, open_database(Settings()) as url, connected(url) as engine:
        try:
            left_out = restore_backup(engine, source)
        except UnusableBackup as error:
            raise CannotRun(
                f"{file} cannot be restored, and nothing was changed. {error}"
            ) from None
        found = verify(engine)
    if left_out:
        typer.echo(f"Left out, as not Boltcheck's: the tables {', '.join(left_out)}.")
    typer.echo(f"Restored. {in_words(found)}")
    raise typer.Exit(0 if found.intact else 1)


@contextmanager
def _seekable(file: Path) -> Iterator[IO[bytes]]:
    """A zip file's directory is at its end, so what comes through a pipe is stored first."""
    try:
        given = sys.stdin.buffer if file == STANDARD_STREAM else file.open("rb")
    except OSError as error:
        raise CannotRun(f"{file} cannot be read: {error.strerror}.") from error
    with given:
        if given.seekable():
            yield given
            return
        with tempfile.TemporaryFile() as stored:
            shutil.copyfileobj(given, stored)
            yield stored
