"""OpenDocument spreadsheets, row by row. A repeat count is never multiplied out in memory."""

import re
from collections.abc import Iterator
from datetime import date
from functools import partial
from itertools import islice
from xml.etree.ElementTree import Element

from boltcheck.intake.files import grid
from boltcheck.intake.files.archive import Archive, attribute, damage_refused
from boltcheck.intake.files.grid import Cell, Line, Merge, Sheet
from boltcheck.intake.options import TooLarge

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SHEET, _FORMULA, _PARAGRAPH = _TABLE + "table", _TABLE + "formula", _TEXT + "p"
_REPEATED, _SPANNED = _TABLE + "number-columns-repeated", _TABLE + "number-rows-spanned"
_TYPE, _VALUE = _OFFICE + "value-type", _OFFICE + "value"
_SPACES = {_TEXT + name for name in ("s", "tab", "line-break")}
_WITH_UNIT = re.compile(r"[-+]?[\d.,]+\s*([^\W\dE].{0,11})")


def ods_sheets(archive: Archive) -> list[Sheet]:
    sheets: list[Sheet] = []
    hidden_styles = set()
    current = None
    number = 1
    with damage_refused():
        for element, above in archive.elements("content.xml", "table-row", "table-properties"):
            if element.get(_TABLE + "display") == "false":
                hidden_styles.add(attribute(above[-1], "name"))
            table = _table(above)
            if table is not None and table is not current:
                if len(sheets) == grid.MOST_SHEETS:
                    raise TooLarge.at("/file", "The workbook has too many sheets.")
                current, number = table, 1
                lines = partial(_merged_lines, archive, len(sheets))
                hidden = table.get(_TABLE + "style-name") in hidden_styles
                sheets.append(Sheet("ods", lines, [], table.get(_TABLE + "name"), hidden))
            if table is not None and (room := grid.HEAD_ROWS - len(sheets[-1].head)):
                sheets[-1].head.extend(islice(_repeats(element, number, []), room))
                number += _count(element, _TABLE + "number-rows-repeated")
    return sheets


def _table(above: tuple[Element, ...]) -> Element | None:
    return next((element for element in above if element.tag == _SHEET), None)


def _count(element: Element, name: str) -> int:
    return min(max(1, int(element.get(name, 1))), 2**24)


def _merged_lines(archive: Archive, position: int) -> Iterator[Line]:
    merges: list[Merge] = []
    with damage_refused():
        yield from grid.fill_merges(_lines(archive, position, merges), merges)


def _lines(archive: Archive, position: int, merges: list[Merge]) -> Iterator[Line]:
    current, number = None, 1
    for row, above in archive.elements("content.xml", "table-row"):
        if (table := _table(above)) is not current and table is not None:
            current, position = table, position - 1
        if position < -1:
            return
        if position == -1 and table is not None:
            yield from _repeats(row, number, merges)
            number += _count(row, _TABLE + "number-rows-repeated")


def _repeats(row: Element, number: int, merges: list[Merge]) -> Iterator[Line]:
    cells: list[Cell] = []
    index = 0
    for element in row:
        count = _count(element, _REPEATED) if element.get(_REPEATED) else 1
        if (cell := _cell(element)) != "":
            if element.get(_SPANNED, "1") != "1":
                merges.append(Merge(number, number + _count(element, _SPANNED) - 1, index))
            if index != len(cells):
                cells.extend([""] * (min(index, grid.WIDEST) - len(cells)))
            cells.extend([cell] * min(count, grid.WIDEST + 1 - len(cells)))
        index += count
    if cells:
        for repeat in range(_count(row, _TABLE + "number-rows-repeated")):
            yield number + repeat, cells.copy()


def _text(element: Element) -> str:
    if not len(element):
        return " " if element.tag in _SPACES else element.text or ""
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _cell(element: Element) -> Cell:
    kind = element.get(_TYPE)
    paragraphs = [_text(child) for child in element if child.tag == _PARAGRAPH]
    shown = " ".join(paragraphs)
    if element.get(_CALC_TYPE) == "error" or (
        element.get(_FORMULA) and shown.startswith(("#", "Err:")) and kind != "string"
    ):
        return grid.formula_error(shown)
    if kind in ("float", "currency", "percentage"):
        if (value := element.get(_VALUE)) is None:
            return grid.NOT_CALCULATED
        unit = None if shown[-1:].isdigit() else _WITH_UNIT.fullmatch(shown[:64])
        return grid.number_cell(float(value), "%" if kind[0] == "p" else unit[1] if unit else "")
    if kind == "date":
        return date.fromisoformat(element.get(_OFFICE + "date-value", "")[:10])
    if kind == "time":
        return grid.number_cell(0, grid.DATE)
    if kind is None and not paragraphs and element.get(_FORMULA):
        return grid.NOT_CALCULATED
    return grid.text_cell(shown or element.get(_OFFICE + "string-value", ""))
