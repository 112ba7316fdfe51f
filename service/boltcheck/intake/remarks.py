"""What a table says outside its fields: units in a title, a torque or a grade in a comment."""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from boltcheck.designations import PROPERTY_CLASS
from boltcheck.intake.columns import ColumnUse, field_names
from boltcheck.intake.files.grid import Line
from boltcheck.refusal import Refusal, quoted
from boltcheck.units import Dimension, Unit, UnitError, find_unit

_SYMBOL = (
    r"(?:k?N[ ·*.-]?mm?|(?:ft[ ·*.-]|in[·*.-])lb[fs]?|lbf?[·*.-](?:ft|in)|lbf? ft"
    r"|(?:k|M|da)?N|KN|kips?|lb[fs]?|kgf|mm|inch(?:es)?)(?![\w/²^])"
)
_UNIT = re.compile(rf"(?<![\w/-])(?<!\d ){_SYMBOL}")
_UNIT_CUE = re.compile(rf"(?i:\bunits?\b|\beinheit)|(?:\b(?i:in) |[\[(]|^){_SYMBOL}")
_MASS = re.compile(r"(?:weights?|mass(?:es)?)\W+(?:in )?lbs?", re.IGNORECASE)
_GRADE = re.compile(rf"{PROPERTY_CLASS}|A[24]-[578]0")
_MEASURE = re.compile(r"mass|weight|gewicht|cost|price|preis|kosten|[\[(€$]|rev|vers|level", re.I)


def with_stated_units(columns: list[ColumnUse], remarks: Iterable[Line]) -> list[ColumnUse]:
    """The columns, those with no unit given the one in a remark such as "All forces in kN"."""
    stated: dict[object, dict[Unit, int]] = defaultdict(dict)
    for number, cells in remarks:
        text = " ".join(cell for cell in cells[:20] if isinstance(cell, str) and cell)
        for symbol in _UNIT.findall(_MASS.sub("", text)) if _UNIT_CUE.search(text) else ():
            for dimension in (Dimension.FORCE, Dimension.TORQUE, Dimension.LENGTH):
                with suppress(UnitError):
                    stated[dimension].setdefault(find_unit(symbol, dimension), number)
    return [
        _with_unit(column, stated[column.field.holds])
        if column.field and column.unit is None and column.field.holds in stated
        else column
        for column in columns
    ]


def _with_unit(column: ColumnUse, stated: dict[Unit, int]) -> ColumnUse:
    if not stated:
        return column
    (unit, number), *others = stated.items()
    if others:
        raise Refusal.at(
            "/columns",
            f"{quoted(column.name)} names no unit, and the remarks name both {unit.symbol} (row "
            f"{number}) and {others[0][0].symbol} (row {others[0][1]}). Put one in the header.",
        )
    return replace(column, unit=unit, note=f"The unit is the one that row {number} names.")


def with_grades_noticed(columns: list[ColumnUse], rows: list[Line]) -> list[ColumnUse]:
    """A column full of grades under an unknown header must not give way to a default grade."""
    if "grade" in field_names(columns):
        return columns

    def holds_grades(column: ColumnUse) -> bool:
        if column.field or column.mapped or _MEASURE.search(column.header):
            return False
        cells = [line[column.index] for _, line in rows if column.index < len(line)]
        texts = [str(cell).replace(",", ".") for cell in cells if cell not in ("", "-")]
        return bool(texts) and all(map(_GRADE.fullmatch, texts))

    return [c.ignored("It seems to hold grades.", True) if holds_grades(c) else c for c in columns]
