"""A table as it was understood: its layout, and what each row asks for."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

from pydantic import BaseModel, ConfigDict, Field

from boltcheck.intake.options import TableKind

JsonObject = dict[str, Any]


class Column(BaseModel):
    """How one column was understood."""

    model_config = ConfigDict(frozen=True)

    letter: str = Field(description="As the spreadsheet shows it.")
    header: str
    field: str | None = Field(description="What the column was read as; null if ignored.")
    unit: str | None = Field(None, description="The unit of its bare numbers.")
    note: str | None = None


class Notice(BaseModel):
    """Something that was read in a way the caller should confirm."""

    model_config = ConfigDict(frozen=True)

    code: str
    message: str
    column: str | None = Field(None, description="The header of the column concerned.")


class Layout(BaseModel):
    """How the file was understood."""

    model_config = ConfigDict(frozen=True)

    table: TableKind
    format: Literal["csv", "xlsx", "xls", "ods"]
    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header_row: int
    columns: tuple[Column, ...] = Field(description="Every column, the ignored ones too.")
    ignored_columns: tuple[str, ...] = Field(description="The headers of the ignored columns.")
    warnings: tuple[Notice, ...] = ()


@dataclass(frozen=True, slots=True)
class RowFault:
    """What to change, and where. `column` is a header, and `pointer` points into the request."""

    row: int
    column: str | None
    pointer: str
    detail: str


class Origin(Protocol):
    def locate(self, pointer: str) -> tuple[int, str | None]:
        """The row and the column header that the value at `pointer` came from."""


@dataclass(frozen=True, slots=True)
class CheckRow:
    """A check request with its "kind". It is yet to be validated, and may be refused.

    Requests share parts of the defaults with each other, so do not change one in place.
    `part` tells this row from the others across revisions: a part number, or an FE bolt's name.
    `rows` lists the rows of an FE bolt's load cases, of which `row` is the first.
    """

    row: int
    part: str | None
    request: JsonObject
    origin: Origin = field(compare=False, repr=False)
    warnings: tuple[Notice, ...] = ()
    rows: tuple[int, ...] = ()

    def fault(self, pointer: str, detail: str) -> RowFault:
        """A fault of the request, placed in the table. One in the defaults has no column."""
        return RowFault(*self.origin.locate(pointer), pointer, detail)


@dataclass(frozen=True, slots=True)
class SkippedRow:
    """Plainly not a bolt: another part, a totals row, a repeated header."""

    row: int
    part: str | None
    reason: str
    warnings: tuple[Notice, ...] = ()


@dataclass(frozen=True, slots=True)
class InvalidRow:
    row: int
    part: str | None
    faults: tuple[RowFault, ...]
    warnings: tuple[Notice, ...] = ()


Row = CheckRow | SkippedRow | InvalidRow


@dataclass(frozen=True, slots=True)
class Table:
    """`rows()` reads the rows lazily, the same ones in the same order on every call.

    `row_count` counts the filled rows below the header. An FE table gives fewer: one per bolt.
    """

    layout: Layout
    row_count: int
    rows: Callable[[], Iterator[Row]]
