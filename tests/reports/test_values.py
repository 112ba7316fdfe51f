"""Workbooks of recorded values."""

import json
from dataclasses import replace

import pytest

from boltcheck.checks.kinds import KINDS
from boltcheck.reports.rendering import render_check
from tests.reports.records import (
    AWKWARD_TEXTS,
    M12,
    catalogue,
    cells_of,
    example,
    stored,
    workbook,
)


def numbers_in(node):
    if isinstance(node, dict):
        node = [value for name, value in node.items() if name != "request"]
    if isinstance(node, list):
        return {number for item in node for number in numbers_in(item)}
    return {f"{node:.12g}"} if type(node) is float and node else set()


@pytest.mark.parametrize("kind", KINDS)
def test_every_recorded_number_is_in_the_workbook_unrounded(kind):
    check = stored(kind, example(kind))
    answer, cells = json.loads(check.document), cells_of(workbook(render_check(check, "xlsx")))
    found = {f"{cell.value:.12g}" for cell in cells if cell.data_type == "n"}
    assert numbers_in([answer["results"], answer["criteria"]]) <= found
    assert answer["audit"]["hash"] in [cell.value for cell in cells]


def test_a_nested_list_gets_a_sheet_that_names_its_owner():
    loads = [{"name": f"case {number}", "fz": 4000 * number} for number in range(1, 41)]
    book = workbook(
        render_check(stored("pattern", example("pattern") | {"load_cases": loads}), "xlsx")
    )
    head, *rows = book["Load cases bolts"].values
    assert head[:3] == ("Load case", "No.", "External axial load, tension positive, F_A [N]")
    assert len(rows) == 160
    assert rows[-1][:3] == ("case 40", 4, 40000)


@pytest.mark.parametrize("kind", ["bolt", "joint"])
def test_a_callers_text_stays_text(kind):
    for texts in (AWKWARD_TEXTS[1:5], [AWKWARD_TEXTS[5], AWKWARD_TEXTS[0], "{=1+1}", "mailto:a"]):
        reference = dict(zip(("part_number", "revision", "assembly", "note"), texts, strict=True))
        content = render_check(
            stored(kind, example(kind) | {"reference": reference}), "xlsx", catalogue()
        )
        cells = cells_of(workbook(content, formulas=True))
        assert set(texts) <= {cell.value for cell in cells if cell.data_type == "s"}
        assert not [c for c in cells if c.hyperlink or (c.data_type == "f" and c.value in texts)]


def test_a_bolt_record_that_lacks_a_figure_still_exports_its_values():
    check = stored("bolt", M12)
    older = replace(check, answer=check.answer.replace('"torque_model"', '"model"'))
    assert workbook(render_check(older, "xlsx", catalogue())).sheetnames[0] == "Record"
