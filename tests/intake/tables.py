"""Tables for the tests: written in each format, read, and run through the real checks."""

import io
from datetime import date

import openpyxl
import xlwt
from odf import opendocument, table, text

from boltcheck.catalogue.shipped import shipped_catalogue
from boltcheck.checks.kinds import KINDS
from boltcheck.intake import TableOptions, read_table

HEADER = ["Part number", "Thread", "Grade", "Preload (kN)", "Friction", "Required safety factor"]
BOLTS = [
    HEADER,
    ["SUS-100", "M12x1.75", 10.9, 45, 0.15, 1.5],
    ["SUS-101", "M14x2", 10.9, 50, 0.12, 1.5],
    ["FRM-200", "M8", 8.8, 17.5, 0.14, 1.5],
    ["PMP-300", "M10", "A2-70", 16.5, 0.2, 1.5],
]
# Nominal yield strength x stress area (ISO 898-1) / preload: 900 x 84.27 / 45000, and so on.
YIELD_FACTORS = [1.685, 2.078, 1.339, 1.582]
JOINT = {
    "bolt": {"thread": "M12", "grade": "10.9", "head": "hex", "length": 50},
    "layers": [{"material": "S355", "thickness": 15}, {"material": "S355", "thickness": 15}],
    "hole_diameter": 13.5,
    "outer_diameter": 60,
    "tightening": {"friction": 0.12, "factor": 1.6},
    "interface": {"friction": 0.15, "roughness": 8},
}


def read(content, defaults=None, limits=None, **options):
    source = content.encode() if isinstance(content, str) else content
    return read_table(source, shipped_catalogue(), defaults, TableOptions(**options), limits)


def rows(content, defaults=None, **options):
    return list(read(content, defaults, **options).rows())


def outcome(row):
    request = dict(row.request)
    return KINDS[request.pop("kind")].calculate(request, shipped_catalogue()).outcome


def yield_factors(content, defaults=None, **options):
    outcomes = map(outcome, rows(content, defaults, **options))
    return [round(each.results.safety_factor, 3) for each in outcomes]


def faults(row):
    return [(fault.column, fault.detail) for fault in row.faults]


def csv_of(lines, delimiter=",", decimal="."):
    def cell(value):
        return str(value).replace(".", decimal) if isinstance(value, float) else str(value)

    return "".join(delimiter.join(map(cell, line)) + "\r\n" for line in lines)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx_book(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in sheets.items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    return book


def xlsx_of(**sheets):
    return saved(xlsx_book(**sheets))


def xls_book(**sheets):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="d-mmm")
    for name, lines in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for row, line in enumerate(lines):
            for column, value in enumerate(line):
                sheet.write(row, column, value, *([dated] if isinstance(value, date) else []))
    return book


def xls_of(**sheets):
    return saved(xls_book(**sheets))


def ods_cell(value, **attributes):
    if isinstance(value, date):
        attributes |= {"valuetype": "date", "datevalue": value.isoformat()}
    elif isinstance(value, int | float):
        attributes |= {"valuetype": "float", "value": value}
    elif value:
        attributes |= {"valuetype": "string"}
    cell = table.TableCell(**attributes)
    if value not in ("", None):
        cell.addElement(text.P(text=str(value)))
    return cell


def ods_row(line, **attributes):
    row = table.TableRow(**attributes)
    for value in line or [""]:
        row.addElement(value if hasattr(value, "qname") else ods_cell(value))
    return row


def ods_of(**sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, lines in sheets.items():
        sheet = table.Table(name=name)
        for line in lines:
            sheet.addElement(line if hasattr(line, "qname") else ods_row(line))
        book.spreadsheet.addElement(sheet)
    return saved(book)


WORKBOOKS = [xlsx_of, xls_of, ods_of]
