"""`boltcheck audit`: verify the log, or export it."""

import gzip
import re
from contextlib import nullcontext
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from boltcheck.cli.errors import CannotRun
from boltcheck.cli.files import STANDARD_STREAM, standard_output, whole_file

if TYPE_CHECKING:
    from boltcheck.audit.chain import Verification
    from boltcheck.audit.record import Receipt

Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the file if it exists.")]


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def register(app: typer.Typer) -> None:
    audit = typer.Typer(help="Verify or export the audit log.", no_args_is_help=True)
    audit.command()(verify)
    audit.command()(export)
    app.add_typer(audit, name="audit")


def verify(
    file: Annotated[
        Path | None, typer.Argument(help="An export to verify instead of the database; - is stdin.")
    ] = None,
    receipt: Annotated[
        list[str] | None,
        typer.Option(metavar="SEQUENCE:HASH", help="From an answer that you kept. Repeatable."),
    ] = None,
    output_format: Annotated[
        Format, typer.Option("--format", help="json answers as the API does.")
    ] = Format.TEXT,
) -> None:
    """Walk the chain and name the first bad record. Exits with 1 if there is one."""
    from boltcheck.audit.verify import verify as verify_log
    from boltcheck.database.existing import existing_database
    from boltcheck.settings import Settings

    receipts = [_receipt(text) for text in receipt or []]
    if file is None:
        with existing_database(Settings()) as engine:
            found = verify_log(engine, receipts)
    else:
        found = _verify_file(file, receipts)
    with standard_output():
        typer.echo(found.model_dump_json() if output_format is Format.JSON else in_words(found))
    raise typer.Exit(0 if found.intact else 1)


def export(
    file: Annotated[
        Path, typer.Argument(help="Gzipped if it ends in .gz; - is stdout.")
    ] = STANDARD_STREAM,
    overwrite: Overwrite = False,
) -> None:
    """Write the log as JSON Lines. Exits with 1, after writing it all, if the chain is broken."""
    from boltcheck.audit.export import write_export
    from boltcheck.database.existing import existing_database
    from boltcheck.settings import Settings

    with (
        whole_file(file, overwrite) as plain,
        gzip.GzipFile("", "wb", 3, plain) if file.suffix == ".gz" else nullcontext(plain) as target,
        existing_database(Settings()) as engine,
    ):
        found = write_export(engine, target)
    typer.echo(in_words(found), err=True)
    raise typer.Exit(0 if found.intact else 1)


def in_words(found: "Verification") -> str:
    if bad := found.first_bad:
        is_named = bad.check_id and bad.sequence is not None
        check = f" It is check {bad.check_id}." if is_named else ""
        return f"BROKEN. {bad.detail}{check} Sound records before it: {found.records}."
    if found.head is None:
        return "Intact, but empty: there are no records."
    return f"Intact. Records: {found.records}. Receipt: {found.head.sequence}:{found.head.hash}"


def _verify_file(file: Path, receipts: "list[Receipt]") -> "Verification":
    from boltcheck.audit.export import verify_export

    try:
        with open(0 if file == STANDARD_STREAM else file, "rb") as lines:  # noqa: PTH123
            found = verify_export(lines, receipts)
    except OSError as error:
        raise CannotRun(f"{file} cannot be read: {error.strerror}.") from error
    if found.intact and found.head is None:
        raise CannotRun(f"{file} holds no records, so it proves nothing. Did the export fail?")
    return found


def _receipt(text: str) -> "Receipt":
    from boltcheck.audit.record import Receipt

    parts = re.fullmatch(r"([1-9][0-9]{0,18}):([0-9a-f]{64})", text.strip().lower())
    if parts is None:
        raise CannotRun(
            "Write --receipt as SEQUENCE:HASH, from an answer's `audit`: a number from 1, a colon "
            "and 64 hexadecimal digits."
        )
    return Receipt(int(parts[1]), parts[2])
