"""The entries that come with the package, read from its data files."""

import csv
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from boltcheck.catalogue import entries
from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.units import INCH, Dimension, read_quantity

_DATA = files("boltcheck.catalogue") / "data"
_SIZED_FILES: dict[str, type[entries.SizedEntry]] = {
    "heads.csv": entries.Head,
    "nuts.csv": entries.Nut,
    "holes.csv": entries.Hole,
    "washers.csv": entries.Washer,
}


def _rows(name: str) -> Iterator[dict[str, Any]]:
    for row in csv.DictReader((_DATA / name).read_text(encoding="utf-8").splitlines()):
        yield {"verified": True} | {column: cell for column, cell in row.items() if cell}


def _from_cells(kind: type[entries.Entry], row: dict[str, Any]) -> entries.Entry:
    return kind.model_validate(row, strict=False)


def _grades() -> Iterator[entries.Grade]:
    document = tomllib.loads((_DATA / "grades.toml").read_text(encoding="utf-8"))
    for grade in document["grade"]:
        for band in grade["bands"]:
            quoted = {key: text for key, text in band.items() if isinstance(text, str)}
            band |= {key: read_quantity(text, Dimension.STRESS) for key, text in quoted.items()}
        yield entries.Grade.model_validate(document["group"][grade.pop("group")] | grade)


def _entries() -> Iterator[entries.Entry]:
    yield from _grades()
    for row in _rows("materials.csv"):
        aliases = row["aliases"].split("|") if "aliases" in row else []
        yield _from_cells(entries.Material, row | {"aliases": aliases})
    for row in _rows("threads.csv"):
        pitch = row.get("pitch") or INCH / float(row["threads_per_inch"])
        yield _from_cells(entries.StandardThread, row | {"pitch": pitch})
    for name, kind in _SIZED_FILES.items():
        for row in _rows(name):
            yield _from_cells(kind, row | {"name": f"{row['standard']} {row['size']}"})
    for row in _rows("friction.csv"):
        yield _from_cells(entries.FrictionCondition, row)
    for row in _rows("tightening_methods.csv"):
        yield _from_cells(entries.TighteningMethod, row)


@cache
def shipped_entries() -> tuple[entries.Entry, ...]:
    return tuple(_entries())


@cache
def shipped_catalogue() -> Catalogue:
    """The shipped entries alone, for calculating in process. Revision 0 is in no database."""
    return Catalogue(0, shipped_entries())
