"""A row's own grade, torque or unit in a cell that is not read for it. No default may hide it."""

import re
from functools import lru_cache

from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.designations import PROPERTY_CLASS, Designation
from boltcheck.intake.cells import Reading
from boltcheck.intake.columns import IGNORE, ColumnUse
from boltcheck.intake.defaults import Defaults
from boltcheck.intake.fields import LOAD_FIELDS, REPEATABLE, TIGHTENING_FIELDS
from boltcheck.intake.files.grid import Cell
from boltcheck.intake.table import RowFault
from boltcheck.refusal import quoted

_FREE_TEXT = (*REPEATABLE, "part_number")
_SAID = re.compile(
    r"(?P<force>\d ?kN\b)"
    r"|(?P<torque>\d ?(?:N[ ·.-]?m|(?i:(?:ft|in)[ ·.-]?lbf?s?|lbf?[ ·.-]?(?:ft|in)))\b)"
    rf"|\b(?i:grade|class|klasse|güte|fk|kl\.?)[ :]*(?P<grade>{PROPERTY_CLASS})(?![\d.]\d)"
    r"|\b(?P<stainless>A[24]-[578]0)\b"
    r"|^(?:A[24] )?(?P<material>(?i:stainless(?: steel)?|edelstahl|brass|messing|nylon))$"
    r"|^\[?(?P<unit>kN|KN|MN|daN|kips?|lbf|kgf)\]?$"
)


@lru_cache(maxsize=4096)
def _says_something(text: str) -> bool:
    return _SAID.search(text) is not None


class Asides:
    def __init__(self, columns: list[ColumnUse], catalogue: Catalogue, defaults: Defaults) -> None:
        self._columns = [
            column
            for column in columns
            if (column.field.name in _FREE_TEXT if column.field else not column.decisive)
            and not column.mapped
        ]
        self._grades = catalogue.grades
        self._default = self._grades.candidates(str(defaults.value("grade") or ""))

    def watch(self, cells: list[Cell], row: Reading) -> None:
        for column in self._columns:
            cell = cells[column.index] if column.index < len(cells) else ""
            if not cell or not isinstance(cell, str) or not _says_something(cell):
                continue
            if what := next(filter(None, (self._missed(f, row) for f in _SAID.finditer(cell))), ""):
                detail = (
                    f"{quoted(cell)} seems to give the {what}, but is not read as that. Give it in "
                    f'a column of its own, or map this one to "{IGNORE}" in `columns`.'
                )
                row.faults.append(RowFault(row.number, column.name, "", detail))

    def _missed(self, said: re.Match[str], row: Reading) -> str | None:
        if said["force"]:
            return "preload or a load" if row.values.keys().isdisjoint(LOAD_FIELDS) else None
        if said["torque"]:
            return "torque" if row.values.keys().isdisjoint(TIGHTENING_FIELDS) else None
        if said["unit"]:
            loads = filter(None, map(row.amount, LOAD_FIELDS.intersection(row.values)))
            return "unit of the forces" if any(load.unit is None for load in loads) else None
        if "grade" in row.values:
            return None
        if said["material"]:
            family = Designation("bolt", material=said["material"]).family
            return None if {grade.family for grade in self._default} == {family} else "material"
        named = self._grades.candidates(said["grade"] or said["stainless"])
        return None if named == self._default else "grade"
