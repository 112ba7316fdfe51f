"""A sheet of short sections, one below the other."""

from collections.abc import Iterable, Sequence
from typing import Any

from boltcheck.reports.workbook.book import Book, lines_in

_TALLEST_ROW = 409
_TONES = {"PASS": "pass", "FAIL": "fail", "INCOMPLETE": "open", "NOT CHECKED": "open"}


class SummarySheet:
    def __init__(self, book: Book, name: str, title: str, widths: Sequence[float]) -> None:
        self._book, self._widths = book, widths
        self._sheet, self._row = book.sheet(name), 1
        book.put(self._sheet, 0, 0, title, "title")
        self._sheet.set_row(0, 26)
        for place, width in enumerate(widths):
            self._sheet.set_column(place, place, width)

    def section(self, heads: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """The last column takes the rest of the width. A section without rows is left out."""
        if rows := list(rows):
            self._row += 1
            self._line(heads, "head")
            for row in rows:
                self._line(row, "ruled")

    def _line(self, cells: Sequence[Any], looks: str) -> None:
        last, end = len(cells) - 1, len(self._widths) - 1
        looks += " wrap left"
        if last < end:
            self._sheet.merge_range(self._row, last, self._row, end, "", self._book.look(looks))
        widths = [*self._widths[:last], sum(self._widths[last:])]
        lines = 1
        for place, cell in enumerate(cells):
            verdict = f" bold {_TONES[cell]}" if cell in _TONES else ""
            self._book.put(self._sheet, self._row, place, cell, looks + verdict)
            if isinstance(cell, str):
                lines = max(lines, lines_in(cell, widths[place]))
        self._sheet.set_row(self._row, min(15 * lines + 2, _TALLEST_ROW))
        self._row += 1


def status_word(status: str) -> str:
    """
    >>> status_word("not_checked")
    'NOT CHECKED'
    """
    return status.replace("_", " ").upper()
