"""What Excel refuses although LibreOffice takes it.

The figures are from Microsoft's "Excel specifications and limits".
"""

import re
from graphlib import TopologicalSorter

import pytest
from openpyxl.formula import Tokenizer

from boltcheck.reports.rendering import render_check
from boltcheck.reports.workbook.template import batch_template
from boltcheck.units import UnitSystem
from tests.reports.records import M12, catalogue, cells_of, stored, workbook

# Excel 2007 has these, so none needs the prefix _xlfn in the file.
OLD_FUNCTIONS = {
    "ABS", "AND", "IF", "IFERROR", "INDEX", "ISNUMBER", "MATCH", "MAX", "MOD", "N", "NOT", "OR",
    "PI", "ROUND", "ROWS", "SQRT", "SUBSTITUTE", "SUMPRODUCT", "TRIM",
}  # fmt: skip


@pytest.fixture(scope="module")
def book():
    return workbook(render_check(stored("bolt", M12), "xlsx", catalogue()), formulas=True)


@pytest.fixture(scope="module")
def formulas(book):
    """By sheet and cell, each token with the functions that it stands within."""
    found = {}
    for cell in (cell for cell in cells_of(book) if cell.data_type == "f"):
        assert len(cell.value) <= 8192
        within, tokens = [], found.setdefault((cell.parent.title, cell.coordinate), [])
        for token in Tokenizer(cell.value).items:
            if token.type == "FUNC":
                within = [*within, token.value[:-1]] if token.subtype == "OPEN" else within[:-1]
            tokens.append((token, within))
    assert len(found) > 100
    return found


def place_of(book, name):
    ((sheet, cells),) = book.defined_names[name].destinations
    return sheet, cells.replace("$", "")


def test_formulas_keep_to_old_functions_and_within_the_limits(formulas):
    for token, within in (pair for tokens in formulas.values() for pair in tokens):
        assert set(within) <= OLD_FUNCTIONS
        assert len(within) <= 64
        assert len(token.value) <= 255


def test_no_name_reads_as_a_cell(book):
    like_a_cell = re.compile(r"[a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false", re.IGNORECASE)
    assert [name for name in book.defined_names if like_a_cell.fullmatch(name)] == []


def test_a_column_is_only_used_where_excel_would_not_cut_it_to_one_cell(book, formulas):
    columns = {name for name in book.defined_names if ":" in place_of(book, name)[1]}
    for tokens in formulas.values():
        for place, (token, within) in enumerate(tokens):
            if token.value in columns and "SUMPRODUCT" not in within:
                assert {"INDEX", "MATCH", "ROWS"} & set(within)
                neighbours = (tokens[place + side][0].type for side in (-1, 1))
                assert set(neighbours) <= {"FUNC", "SEP"}, token.value
            elif token.value in columns:
                # IF takes a whole column only in a formula that was entered as an array.
                assert "IF" not in within[within.index("SUMPRODUCT") :]


def test_no_formula_is_circular_even_in_a_branch_that_is_not_taken(book, formulas):
    def read_by(sheet, tokens):
        for name in (token.value for token, _ in tokens if token.subtype == "RANGE"):
            if name not in book.defined_names:
                assert re.fullmatch(r"[A-Z]\d+", name), f"{name} is not defined"
            yield place_of(book, name) if name in book.defined_names else (sheet, name)

    reads = {cell: set(read_by(cell[0], tokens)) for cell, tokens in formulas.items()}
    assert set(TopologicalSorter(reads).static_order()) >= set(formulas)


def test_drop_downs_and_their_messages_are_short_enough(book):
    for opened in (book, workbook(batch_template(catalogue(), UnitSystem.SI))):
        rules = opened.worksheets[0].data_validations.dataValidation
        assert len(rules) > 4
        for rule in rules:
            assert max(len(text or "") for text in (rule.formula1, rule.prompt, rule.error)) <= 255
            if rule.type == "list" and not rule.formula1.startswith('"'):
                assert rule.formula1 in opened.defined_names
