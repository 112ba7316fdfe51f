"""The XML parts of a zipped workbook, streamed so that no size inside it is trusted."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from boltcheck.intake.files.grid import Source, open_source, unusable
from boltcheck.intake.options import Limits, TooLarge

_CHUNK = 1 << 15
_LARGEST_ELEMENT = 4 * 2**20
_MOST_PARTS = 5000
# Sheets pack by a factor of 10 to 300. Only filler comes near the format's maximum of 1,000.
_TIGHTEST_PACKING = 500


@contextmanager
def damage_refused() -> Iterator[None]:
    """Turns the many ways in which a broken workbook fails into one refusal."""
    try:
        yield
    except (
        *(zipfile.BadZipFile, zlib.error, EOFError, OSError, ParseError),
        *(ValueError, LookupError, OverflowError, RuntimeError),
    ) as error:
        raise unusable("The workbook is damaged, cut short or password-protected.") from error


def local_name(name: str) -> str:
    return name.rpartition("}")[2]


def attribute(element: Element, name: str) -> str:
    """An attribute in any namespace, since strict and transitional workbooks differ in those."""
    return next((value for key, value in element.items() if local_name(key) == name), "")


class Archive:
    def __init__(self, source: Source, limits: Limits) -> None:
        self._source = source
        with damage_refused(), open_source(source) as file, zipfile.ZipFile(file) as archive:
            parts = archive.infolist()
        # zipfile stops at a part's declared size, so the declared sizes are a true bound.
        unpacked = sum(part.file_size for part in parts)
        filler = any(
            part.file_size > max(_LARGEST_ELEMENT, part.compress_size * _TIGHTEST_PACKING)
            for part in parts
        )
        if unpacked > limits.unpacked_size or filler or len(parts) > _MOST_PARTS:
            raise TooLarge.at(
                "/file",
                f"The workbook unpacks to {unpacked / 2**20:.0f} MB in {len(parts)} parts, which "
                "is too large for its kind. Copy the table to a new workbook, or save it as CSV.",
            )
        if any(p.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for p in parts):
            raise unusable("The archive is packed in a way that no spreadsheet uses.")
        self.names = {part.filename.replace("\\", "/").lower(): part.filename for part in parts}

    def chunks(self, name: str) -> Iterator[bytes]:
        with (
            open_source(self._source) as file,
            zipfile.ZipFile(file) as archive,
            archive.open(self.names[name.lower()]) as part,
        ):
            while chunk := part.read(_CHUNK):
                yield chunk

    def elements(self, name: str, *wanted: str) -> Iterator[tuple[Element, tuple[Element, ...]]]:
        """Each element with a `wanted` name, and its ancestors. It is dropped afterwards."""
        builder = TreeBuilder()
        # A parent of our own gives a view of the tree while it grows, with no call per element.
        holder = builder.start("holder", {})
        parser = XMLParser(target=builder)
        pending, started = 0, False
        for chunk in self.chunks(name):
            if not started and b"<!DOCTYPE" in chunk.replace(b"\0", b""):
                raise ValueError("A workbook has no document type, and so no entities.")
            parser.feed(chunk)
            if not (started := len(holder) > 0):
                raise ValueError("The part has no root element.")
            pending += len(chunk)
            for found in _drain(holder, wanted, (), growing=True):
                pending = 0
                if found:
                    yield found
            if pending > _LARGEST_ELEMENT:
                raise TooLarge.at("/file", "One row of the workbook unpacks to more than 4 MB.")
        yield from filter(None, _drain(holder, wanted, (), growing=False))
        builder.end("holder")
        parser.close()


def _drain(
    parent: Element, wanted: tuple[str, ...], above: tuple[Element, ...], growing: bool
) -> Iterator[tuple[Element, tuple[Element, ...]] | None]:
    """Takes the finished children out of `parent`. None stands for one that was not wanted."""
    above = (*above, parent)
    finished = parent[: -1 if growing else None]
    del parent[: len(finished)]
    for child in finished:
        if local_name(child.tag) in wanted:
            yield child, above
        elif len(child):
            yield from _drain(child, wanted, above, growing=False)
    if finished:
        yield None
    if len(parent) and local_name(parent[-1].tag) not in wanted:
        yield from _drain(parent[-1], wanted, above, growing=True)
