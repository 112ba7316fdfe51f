"""A workbook in the making: its shared look, and cells in which text stays text."""

import io
import json
import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs

Sheet = Any
"""XlsxWriter has no type annotations."""

BLUE, QUIET, RULE = "#1F4E79", "#566170", "#D9DEE5"
PASS = {"font_color": "#17663A", "bg_color": "#E3F2E8"}
FAIL = {"font_color": "#FFFFFF", "bg_color": "#B3261E"}
OPEN = {"font_color": "#805400", "bg_color": "#FDF6E5"}

_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": BLUE},
    "head": {"bold": True, "font_color": "#FFFFFF", "bg_color": BLUE},
    "ruled": {"bottom": 1, "bottom_color": RULE},
    "quiet": {"font_color": QUIET},
    "bold": {"bold": True},
    "wrap": {"text_wrap": True, "valign": "top"},
    "left": {"align": "left"},
    "right": {"align": "right"},
    "centre": {"align": "center"},
    "indent": {"align": "left", "indent": 1},
    "text": {"num_format": "@"},
    "input": {"locked": False, "bg_color": "#FFF9E0", "border": 1, "border_color": "#C9B97A"},
    "pass": PASS,
    "fail": FAIL,
    "open": OPEN,
}
_LONGEST_CELL = 32_767


@dataclass(frozen=True, slots=True)
class Live:
    """A formula of this package's own making, with the value to show until it is recalculated."""

    formula: str
    cached: float | str


@dataclass(frozen=True, slots=True)
class SheetColumn:
    head: str
    width: float = 14
    name: str = ""
    """A defined name for its cells, for formulas and drop-downs."""
    is_text: bool = False


class Book:
    def __init__(self, title: str, streamed: bool = False) -> None:
        """A streamed book needs little memory, but each sheet must be written from the top down."""
        self._file = io.BytesIO()
        options = {"constant_memory": True} if streamed else {"in_memory": True}
        self.excel = xlsxwriter.Workbook(self._file, options)
        self.excel.set_properties({"title": title, "author": "Boltcheck"})
        self._formats: dict[tuple[str, str], Any] = {}

    def look(self, names: str = "", number_format: str = "") -> Any:
        """The cell format that combines the looks in `names`, such as "ruled bold"."""
        if (names, number_format) not in self._formats:
            properties: dict[str, Any] = {"valign": "vcenter"}
            for name in names.split():
                properties |= _LOOKS[name]
            properties |= {"num_format": number_format} if number_format else {}
            self._formats[names, number_format] = self.excel.add_format(properties)
        return self._formats[names, number_format]

    def sheet(self, name: str) -> Sheet:
        """A new sheet that prints one page wide, under a name that Excel takes."""
        taken = {sheet.name.casefold() for sheet in self.excel.worksheets()}
        name = re.sub(r"[\[\]:*?/\\']", "", name)[:31]
        if name.casefold() in taken:
            name = f"{name[:27]} {len(taken) + 1}"
        sheet = self.excel.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&RPage &P of &N")
        return sheet

    def put(
        self, sheet: Sheet, row: int, column: int, value: Any, looks: str = "", digits: str = ""
    ) -> None:
        if not digits and type(value) is float and "input" not in looks:
            digits = _readable(value)
        look = self.look(looks, digits)
        if isinstance(value, Live):
            sheet.write_formula(row, column, f"={value.formula}", look, value.cached)
        elif value is None or value == "":
            sheet.write_blank(row, column, None, look)
        elif isinstance(value, bool):
            sheet.write_boolean(row, column, value, look)
        elif isinstance(value, int | float):
            sheet.write_number(row, column, value, look)
        else:
            text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            if len(text) > _LONGEST_CELL:
                text = text[: _LONGEST_CELL - 40] + "… (cut off; the record has the rest)"
            if text.startswith("<r>") and text.endswith("</r>"):
                # XlsxWriter would copy such a string into the file as XML.
                sheet.write_rich_string(row, column, "<", "r", text[2:], look)
            else:
                sheet.write_string(row, column, text, look)

    def name(self, name: str, sheet: Sheet, *corners: int) -> None:
        """`corners` are a row and a column, or two of each."""
        cells = xl_range_abs(*(corners * 2)[:4])
        self.excel.define_name(name, f"={quote_sheetname(sheet.name)}!{cells}")

    def table(
        self,
        title: str,
        columns: Sequence[SheetColumn],
        rows: Iterable[Sequence[Any]],
        filters: bool = False,
    ) -> Sheet:
        """A sheet that holds one table, under a header that stays in view."""
        sheet, last = self.sheet(title), 0
        lines = max(lines_in(column.head, column.width - 1) for column in columns)
        # A filter's button sits in the lowest line of its cell.
        sheet.set_row(0, 3 + 15 * (lines + filters))
        for place, column in enumerate(columns):
            side = "indent" if column.is_text else "right"
            self.put(sheet, 0, place, column.head, f"head wrap {side}")
            sheet.set_column(place, place, column.width)
        looks = ["ruled indent" if column.is_text else "ruled right" for column in columns]
        for last, row in enumerate(rows, 1):
            for place, value in enumerate(row):
                self.put(sheet, last, place, value, looks[place])
        for place, column in enumerate(columns):
            if column.name:
                self.name(column.name, sheet, 1, place, max(last, 1), place)
        if filters:
            sheet.autofilter(0, 0, last, len(columns) - 1)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def close(self) -> bytes:
        self.excel.close()
        return self._file.getvalue()


def _readable(value: float) -> str:
    """A format of about six figures, and more where six would make a near miss look exact.

    >>> _readable(84.266538), _readable(1.4999997), _readable(2.5e-7), _readable(12.5)
    ('0.0000', '0.0000000', '0.000E+00', '')
    """
    if value and abs(value) < 1e-4:
        return "0.000E+00"
    rounded = float(f"{value:.4g}")
    if math.isclose(value, rounded, rel_tol=1e-12):
        return ""
    decimals = max(1, 5 - math.floor(math.log10(abs(value))))
    while round(value, decimals) == rounded:
        decimals += 1
    return "0." + "0" * decimals


def lines_in(text: str, width: float) -> int:
    """About how many lines `text` takes in a column: a merged cell does not grow by itself."""
    return sum(len(textwrap.wrap(line, int(width))) or 1 for line in text.split("\n"))
