"""The entry point: a file in, its layout and its rows out."""

from collections.abc import Iterator

from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.intake.columns import ColumnUse
from boltcheck.intake.defaults import Defaults
from boltcheck.intake.files import read_sheets
from boltcheck.intake.files.grid import Source, column_letter
from boltcheck.intake.forces import Forces
from boltcheck.intake.lists import Lists
from boltcheck.intake.numbers import Numbers
from boltcheck.intake.options import Limits, TableOptions, take_options
from boltcheck.intake.survey import Found, find_table
from boltcheck.intake.table import Column, Layout, Notice, Table
from boltcheck.refusal import Refusal, quoted
from boltcheck.units import Dimension, UnitSystem

_USUAL_PAGES = ("utf", "cp1252")


def read_table(
    source: Source,
    catalogue: Catalogue,
    defaults: object = None,
    options: TableOptions | None = None,
    limits: Limits | None = None,
) -> Table:
    """Reads a CSV, TSV, XLSX, XLS or ODS file, from its bytes or its path.

    `defaults` is the caller's JSON. Every fault of the whole file is raised here, as a Refusal
    that points to "/file", "/defaults/…" or an option, and as TooLarge past a limit. The rows
    then raise none. A path must stay in place until they are read. This blocks: use a thread.

    >>> from boltcheck.catalogue.shipped import shipped_catalogue
    >>> table = read_table(b"Thread;Preload [kN]\\nM12;17,5", shipped_catalogue(), {"grade": "8.8"})
    >>> next(table.rows()).request
    {'kind': 'bolt', 'grade': '8.8', 'thread': 'M12', 'preload': '17.5 kN'}
    """
    defaults, options = take_options(defaults, options or TableOptions())
    limits, given = limits or Limits(), Defaults(defaults)
    found = find_table(read_sheets(source, limits, options.encoding), options, limits)
    sheet = found.sheet
    numbers = Numbers(found.columns, found.lines, options.decimal_mark, sheet.delimiter)
    warnings = [*found.warnings, *_warnings(found, options)]
    if found.table == "forces":
        forces = Forces(found, numbers, catalogue, given, options)
        rows, warnings = forces.rows, [*warnings, *forces.warnings()]
    else:
        _refuse_preloaded(found, options)
        rows = Lists(found, numbers, catalogue, given).rows
    columns = [_column(c, given.system) for c in found.columns if c.header or c.field]
    layout = Layout(
        table=found.table,
        format=sheet.format,
        sheet=sheet.name,
        encoding=sheet.encoding,
        delimiter=sheet.delimiter,
        header_row=found.header[0],
        columns=tuple(columns),
        ignored_columns=tuple(column.header for column in columns if column.field is None),
        warnings=tuple(warnings),
    )
    return Table(layout, found.row_count, rows)


def _refuse_preloaded(found: Found, options: TableOptions) -> None:
    if options.axial_force == "includes_preload":
        raise Refusal.at(
            "/axial_force",
            f"This was read as a table of {found.table}, whose loads are external. Set `table` to "
            '"forces" if it holds FE bolt forces.',
        )


def _column(use: ColumnUse, system: UnitSystem) -> Column:
    unit, note = use.unit, use.note
    if unit is None and use.field and isinstance(use.field.holds, Dimension):
        unit, note = system.unit(use.field.holds), "The header names no unit, so `units` decides."
    return Column(
        letter=column_letter(use.index),
        header=use.header,
        field=use.field.name if use.field else None,
        unit=unit.symbol if unit else None,
        note=note,
    )


def _warnings(found: Found, options: TableOptions) -> Iterator[Notice]:
    encoding = found.sheet.encoding
    if encoding and options.encoding is None and not encoding.startswith(_USUAL_PAGES):
        message = f"The file names no encoding and was read as {encoding}. If not, set `encoding`."
        yield Notice(code="encoding_guessed", message=message)
    for column in found.columns:
        if column.decisive:
            message = (
                f"{quoted(column.header)} was not understood. {column.note} Bolts with a value in "
                'it are invalid until `columns` maps it to a field or to "ignore".'
            )
            yield Notice(code="column_not_understood", message=message, column=column.name)
