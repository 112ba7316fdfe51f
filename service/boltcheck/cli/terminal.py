"""Lines and tables for a person to read. No text in them is taken as markup or as a control."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, TextIO

from boltcheck.cli.errors import CannotRun
from boltcheck.refusal import Refusal
from boltcheck.reports.plain_text import one_line

STYLES = {"pass": "green", "fail": "bold red", "invalid": "yellow", "incomplete": "bold yellow"}

_WIDEST_COLUMN = 40


class Line(NamedTuple):
    cells: Sequence[str]
    style: str = ""
    notes: Sequence[str] = ()
    """Shown beneath the line."""


class Terminal:
    """Leaves long lines unbroken, so that a log can be searched."""

    def __init__(self, file: TextIO) -> None:
        from rich.console import Console

        self._console = Console(file=file, soft_wrap=True)

    def say(self, text: str = "", style: str = "") -> None:
        from rich.text import Text

        self._console.print(Text(one_line(text), style))

    def table(self, titles: Sequence[str], lines: Iterable[Line], right: Collection[str]) -> None:
        """`right` has the titles of the columns of numbers."""
        from rich.cells import cell_len

        shown = [Line(titles, "bold")]
        shown += [line._replace(cells=[one_line(cell) for cell in line.cells]) for line in lines]
        columns = zip(*(line.cells for line in shown), strict=True)
        widths = [min(max(map(cell_len, cells)), _WIDEST_COLUMN) for cells in columns]
        for line in shown:
            padded = []
            for title, cell, width in zip(titles, line.cells, widths, strict=True):
                space = " " * (width - cell_len(cell))
                padded.append(space + cell if title in right else cell + space)
            self.say("  ".join(padded).rstrip(), line.style)
            for note in line.notes:
                self.say(f"{' ' * min(widths[0] + 2, 8)}{note}")


@contextmanager
def refusals_in_words() -> Iterator[None]:
    """Ends the command on input that is refused, with a line for each fault."""
    try:
        yield
    except Refusal as refusal:
        lines = (one_line(str(Refusal(fault)).removeprefix("/")) for fault in refusal.faults)
        raise CannotRun("\n".join(lines)) from None


@contextmanager
def never_a_verdict_by_accident() -> Iterator[None]:
    """Rich ends with status 1 on a closed pipe, which would read as a failed bolt."""
    try:
        yield
    except (BrokenPipeError, SystemExit):
        raise CannotRun("The output was closed before its end.") from None
