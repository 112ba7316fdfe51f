import csv
import io

import pytest

from tests.validation.test_bolt_tables import table


def test_it_reproduces_vdi_table_a1(shared_client):
    rows = shared_client.get("/v1/torque-table").json()["rows"]
    ours = {(r["thread"].split("x")[0], r["grade"], r["friction"]): r for r in rows}
    published = [
        r for r in table("vdi_table_a1.csv") if r["flag"] != "suspect" and r["thread"] != "M7"
    ]
    assert len(published) > 200
    for row in published:
        found = ours[row["thread"], row["grade"], float(row["friction"])]
        assert found["preload"] == pytest.approx(1000 * float(row["preload_kN"]), rel=0.015), row
        assert found["torque"] == pytest.approx(float(row["torque_Nm"]), rel=0.03), row


def test_the_csv_holds_the_chosen_rows_in_the_chosen_units(shared_client):
    query = "thread=M12&thread=M48&grade=10.9&friction=0.12&units=us&format=csv"
    text = shared_client.get(f"/v1/torque-table?{query}").content.decode("utf-8-sig")
    m12, m48 = csv.DictReader(io.StringIO(text))
    # Table A1: 63.2 kN and 123 N·m.
    assert float(m12["preload [lbf]"]) == pytest.approx(63200 / 4.448222, rel=0.015)
    assert float(m12["torque [lbf·ft]"]) == pytest.approx(123 / 1.355818, rel=0.03)
    assert (m12["warnings"], m48["warnings"]) == ("", "grade_size_range")


@pytest.mark.parametrize(
    ("query", "pointer"),
    [
        ("grade=Grade 5", "/grade"),
        ("thread=M20&grade=9.8", "/grade"),
        ("friction=nan", "/friction/0"),
        ("thread=M8&series=fine", "/series"),
        ("size=M8", "/size"),
    ],
)
def test_a_table_that_cannot_be_made_is_refused(shared_client, query, pointer):
    refused = shared_client.get(f"/v1/torque-table?{query}")
    assert (refused.status_code, refused.json()["errors"][0]["pointer"]) == (422, pointer)
