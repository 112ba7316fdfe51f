"""Sheets of checks and parts lists: each row is one check, or plainly no bolt."""

import re
from collections.abc import Iterator

from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.designations import Designation, DesignationError
from boltcheck.intake.cells import PLACEHOLDERS, Cells, Leftovers, Reading
from boltcheck.intake.defaults import Defaults
from boltcheck.intake.fasteners import describe, naming_column
from boltcheck.intake.fields import LOAD_FIELDS
from boltcheck.intake.files.grid import Cell
from boltcheck.intake.loads import load_case
from boltcheck.intake.numbers import Numbers
from boltcheck.intake.requests import Requests, RowOrigin
from boltcheck.intake.survey import Found, is_repeated_header
from boltcheck.intake.table import CheckRow, JsonObject, Row, RowFault, SkippedRow

_NAMING = ("part_number", "description", "thread")
_COUNTING = ("item", "quantity")
TOTALS = re.compile(
    r"(?:(?:grand |sub-? ?)?totals?|sum|(?:zwischen|gesamt|end)?summe|gesamt\w{0,8}|insgesamt|[Σ∑])"
    r"(?![\w-])",
    re.IGNORECASE,
)
_HARDWARE = re.compile(r"(?<![a-z])(?:fast(?:eners?)?|hdwr?|hardware|normteil)(?![a-z])", re.I)
_WORD = re.compile(r"[^\W\d_]{3}|[^\x00-\u2e7f]")
_REASONS = {"nut": "It is a nut.", "washer": "It is a washer.", "other": "It names no bolt."}


class Lists:
    def __init__(
        self, found: Found, numbers: Numbers, catalogue: Catalogue, defaults: Defaults
    ) -> None:
        self._found = found
        used = [(c.field.name, c) for c in found.columns if c.field]
        self._names = Cells([c for name, c in used if name in _NAMING], numbers)
        self._rest = Cells([c for name, c in used if name not in _NAMING + _COUNTING], numbers)
        self._loads = [c.index for name, c in used if name in LOAD_FIELDS or name == "grade"]
        self._naming = next((c.name for name, c in used if name in _NAMING), None)
        self._leftovers = Leftovers(found.columns, found.sheet.format == "csv")
        self._requests = Requests(catalogue, defaults, {name: c.name for name, c in used})

    def rows(self) -> Iterator[Row]:
        return (self._row(number, cells) for number, cells in self._found.lines())

    def _row(self, number: int, cells: list[Cell]) -> Row:
        if is_repeated_header(self._found, cells):
            return SkippedRow(number, None, "It repeats the header.")
        row = Reading(number)
        self._names.read(cells, row)
        self._leftovers.overflow(cells, row)
        part = row.text("part_number") or row.text("description")
        told = _told(row)
        if told.kind != "bolt" and (reason := self._no_bolt(row, cells, told)):
            return SkippedRow(number, part, reason, tuple(row.warnings))
        if told.kind == "bolt" and told.diameter is None and self._lacks_size(row, cells):
            detail = 'This is a bolt or screw, but its size cannot be read. Write it like "M8x25".'
            row.faults.append(RowFault(number, naming_column(row), "/thread", detail))
        self._rest.read(cells, row)
        self._leftovers.watch(cells, row)
        system, kind = self._requests.system(row), self._requests.kind(row)
        if row.faults:
            return row.invalid(part)
        request = self._requests.build(row, told, kind, system)
        if kind == "joint":
            _add_load_case(request, load_case(row, system), row)
        if row.faults:
            return row.invalid(part)
        if "description" in row.values and "note" not in row.values:
            reference = request.get("reference", {})
            request["reference"] = {"note": str(row.values["description"])[:2000]} | reference
        origin = RowOrigin(number, kind, row.sources)
        return CheckRow(number, part, request, origin, tuple(row.warnings))

    def _lacks_size(self, row: Reading, cells: list[Cell]) -> bool:
        """In a parts list, no default thread stands in for a size that could not be read."""
        sizes = (c.index for c in self._found.columns if c.field and c.field.name == "diameter")
        sized = "thread" in row.values or any(_filled(cells, index) for index in sizes)
        return self._found.table == "parts" and not sized and not row.faults

    def _no_bolt(self, row: Reading, cells: list[Cell], told: Designation) -> str | None:
        """Why a row that its words do not call a bolt is skipped, if it is."""
        if row.faults:
            return None
        if told.kind == "other" and "thread" in row.values:
            # The label of a totals row may sit in any column.
            return "It is a totals row." if TOTALS.fullmatch(str(row.values["thread"])) else None
        filled = [cell for cell in cells if cell not in PLACEHOLDERS]
        if not filled or all(cell == filled[0] and cell in ("=", "_") for cell in filled):
            return "It is blank."
        first = filled[0] if isinstance(filled[0], str) else ""
        if TOTALS.match(first) and told.kind == "other":
            return "It is a totals row."
        if any(_filled(cells, index) for index in self._loads):
            if told.kind != "other" and self._found.table == "checks":
                return f"{_REASONS[told.kind]} Only bolts are checked."
            return _REASONS[told.kind] if told.kind != "other" else self._graded_part(row)
        if told.kind != "other":
            return _REASONS[told.kind]
        return self._unnamed(row, cells, filled, first)

    def _graded_part(self, row: Reading) -> str | None:
        """A parts list may give a plate's steel as its grade. With a load it must be a bolt."""
        if self._found.table == "checks":
            return None
        detail = "The row has a grade or a load, but names no bolt and no size."
        row.faults.append(RowFault(row.number, naming_column(row), "/thread", detail))
        return None

    def _unnamed(
        self, row: Reading, cells: list[Cell], filled: list[Cell], first: str
    ) -> str | None:
        in_table = [cell for cell in cells[: len(self._found.columns)] if cell != ""]
        if not in_table:
            return "It lies beside the table."
        if len(filled) == 1 and (first.count(" ") > 1 or first[:1] == "#" or ": " in f"{first} "):
            return "It is a remark."
        if not row.values and len(filled) == 1:
            return "It names no part."
        if self._found.table == "checks":
            return None
        words, number = row.text("description") or "", row.text("part_number") or ""
        if _WORD.search(words) or (_WORD.search(number) and not _HARDWARE.search(number)):
            return _REASONS["other"]
        detail = "Nothing in the row says what the part is, and it may be a bolt. Describe it."
        row.faults.append(RowFault(row.number, naming_column(row) or self._naming, "", detail))
        return None


def _filled(cells: list[Cell], index: int) -> bool:
    return index < len(cells) and cells[index] not in PLACEHOLDERS


def _told(row: Reading) -> Designation:
    try:
        return describe(row)
    except DesignationError as error:
        if error.kind == "bolt":
            row.faults.append(RowFault(row.number, naming_column(row), "/thread", str(error)))
        return Designation(error.kind)


def _add_load_case(request: JsonObject, case: JsonObject, row: Reading) -> None:
    """The row's loads complete a single default case, and come before several."""
    given = request.get("load_cases") or []
    loaded = bool(case.keys() & {"axial", "axial_min", "shear"})
    if len(given) > 1 and loaded:
        request["load_cases"] = [case, *given]
    elif len(given) > 1:
        case.pop("name", None)
        request["load_cases"] = [default | case for default in given]
    elif given or case.keys() - {"name"}:
        request["load_cases"] = [(given[0] if given else {}) | case]
    else:
        row.fail("axial", "The joint has no load. Give axial or shear in a column, or write 0.")
