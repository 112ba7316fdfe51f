"""An empty sheet of checks, with the headers that the batch reader knows."""

from boltcheck.catalogue.entries import Material
from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.intake.template import template_columns
from boltcheck.reports.workbook.book import Book
from boltcheck.reports.workbook.lookups import add_choices
from boltcheck.reports.workbook.tables import HEADS, grades_in_order
from boltcheck.units import UnitSystem

_LAST_ROW = 10_000
_HELP = {
    "part_number": "One check to a row. Leave out whatever you do not need.",
    "thread": "Choose one, or type a designation such as ISO 4762 M10x35.",
    "preload": "Give one of preload, tightening torque and proof fraction.",
    "proof_fraction": "Preload over proof load, such as 0.75.",
    "required_preload": "The clamp force that the joint needs.",
    "grip": "With a grip length, a plate material and loads, the row is checked as a joint.",
    "axial": "The external load on this bolt, without preload. Tension is positive.",
    "axial_min": "The lower load of a cycle. Leave it empty for a static load.",
}


def batch_template(catalogue: Catalogue, units: UnitSystem) -> bytes:
    book = Book("Boltcheck batch template")
    sheet = book.sheet("Checks")
    sheet.hide_gridlines(0)
    sheet.freeze_panes(1, 1)
    sheet.set_row(0, 48)
    choices = {
        "thread": [thread.name for thread in catalogue.threads],
        "grade": [grade.name for grade in grades_in_order(catalogue)],
        "head": list(HEADS),
        "plate_material": sorted(material.name for material in catalogue.all(Material)),
    }
    for place, column in enumerate(template_columns(units)):
        look = book.look("text" if column.is_text else "")
        sheet.set_column(place, place, 16 if column.is_text else 12, look)
        book.put(sheet, 0, place, column.header, "head wrap")
        rule: dict[str, object] = {"validate": "any"}
        if column.field in choices:
            # The reader takes other spellings too, so the list only offers.
            rule = {"validate": "list", "source": f"={column.field}_list", "show_error": False}
        if column.field in _HELP:
            rule["input_message"] = _HELP[column.field]
        if len(rule) > 1:
            sheet.data_validation(1, place, _LAST_ROW, place, rule)
    add_choices(book, {f"{field}_list": names for field, names in choices.items()})
    return book.close()
