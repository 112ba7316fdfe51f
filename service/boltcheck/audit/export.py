"""The log as JSON Lines, which can be verified with no database."""

import codecs
import gzip
import io
import json
import zlib
from collections.abc import Iterable, Iterator
from typing import IO

from pydantic import BaseModel, ConfigDict, ValidationError
from sqlalchemy import Engine

from boltcheck.audit.chain import Link, Unreadable, Verification, walk
from boltcheck.audit.record import Receipt
from boltcheck.audit.verify import stored_links

_GZIP = b"\x1f\x8b"
_LONGEST_LINE = 1 << 28


class _Line(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid")

    sequence: int
    hash: str
    answer: str | None
    evidence: str | None


def write_export(engine: Engine, file: IO[bytes] | gzip.GzipFile) -> Verification:
    """Write every link, also those after a bad one, and say whether what was written is sound."""

    def written(links: Iterator[Link]) -> Iterator[Link]:
        for link in links:
            # ASCII, so that no editor, shell or code page on the way can alter the hashed text.
            line = json.dumps({name: getattr(link, name) for name in _Line.model_fields})
            file.write(line.encode() + b"\n")
            yield link

    with stored_links(engine) as stored:
        links = written(stored)
        found = walk(links)
        for _ in links:
            pass
    return found


def verify_export(file: io.BufferedReader, receipts: Iterable[Receipt] = ()) -> Verification:
    """The file may be gzipped, and may have been through a Windows shell or editor."""
    return walk(_read(file), receipts)


def _read(file: io.BufferedReader) -> Iterator[Link]:
    number = 0
    try:
        text = _as_text(file)
        while raw := text.readline(_LONGEST_LINE):
            number += 1
            if not raw.isspace():
                line = _Line.model_validate_json(raw)
                yield Link(line.sequence, line.hash, line.answer, line.evidence)
    except ValidationError:
        raise Unreadable(f"Line {number} is not a whole record of an audit export.") from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise Unreadable(f"The compressed file is damaged after line {number}.") from None


def _as_text(file: io.BufferedReader) -> io.TextIOWrapper:
    plain = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP) else file
    wide = plain.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return io.TextIOWrapper(plain, "utf-16" if wide else "utf-8-sig", errors="replace")
