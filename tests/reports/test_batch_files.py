import csv
import io
from xml.etree import ElementTree

import pytest

from tests.batches.samples import bolt, post_checks, post_file, sheet


def download(client, answer, format):
    return client.get(f"{answer.headers['location']}/results", params={"format": format})


def test_the_csv_has_every_row_in_order(shared_client):
    file = download(shared_client, post_file(shared_client, sheet(1200)), "csv")
    rows = list(csv.DictReader(io.StringIO(file.text)))
    assert file.headers["content-type"] == "text/csv; charset=utf-8"
    assert [row["row"] for row in rows] == [str(number) for number in range(2, 1202)]
    assert [row["status"] for row in rows[98:101]] == ["pass", "fail", "pass"]
    assert float(rows[0]["safety_factor"]) == pytest.approx(1.686, abs=1e-3)


def test_no_cell_is_a_formula_whichever_separator_a_spreadsheet_takes(shared_client):
    parts = ["=1+1", " +A1", "-2", "@SUM(1)", "\t=1", "a\r=1", "a;=1", 'a;"=1', "a,=1"]
    answer = post_checks(shared_client, *map(bolt, parts), {"kind": "bolt", "=A1": 1})
    text = download(shared_client, answer, "csv").text
    cells = [cell for row in csv.reader(io.StringIO(text)) for cell in row]
    cells += [cell for line in text.splitlines() for cell in line.split(";")[1:]]
    assert [cell for cell in cells if cell.lstrip(' "')[:1] in tuple("=+-@\t")] == []
    assert "'=1+1" in cells


def test_junit_has_a_case_for_each_row_and_keeps_text_as_text(shared_client):
    table = (
        'Part number,Description\n"<b>&""\x1b",ISO 4017 M12x40\nB,ISO 4017 M8x20\nC,Screw\nD,Nut M8'
    )
    answer = post_file(shared_client, table, {"grade": "10.9", "preload": 45000}, name="a<b.csv")
    suite = ElementTree.fromstring(download(shared_client, answer, "junit").content)[0]
    counts = {"tests": "4", "failures": "1", "errors": "1", "skipped": "1"}
    assert suite.attrib == {"name": "a<b.csv", **counts}
    cases = suite.findall("testcase")
    assert [case[0].tag for case in cases] == ["system-out", "failure", "error", "skipped"]
    assert cases[0].get("name").startswith('<b>&"')


def test_junit_is_not_green_when_nothing_was_checked(shared_client):
    file = download(shared_client, post_checks(shared_client), "junit")
    suite = ElementTree.fromstring(file.content)[0]
    assert (suite.get("errors"), len(suite.findall("testcase/error"))) == ("1", 1)
