import json
from pathlib import Path

import pytest

from boltcheck.intake import CheckRow, InvalidRow
from tests.intake.tables import outcome, rows

GEARBOX = Path(__file__).parents[2] / "examples/gearbox"


@pytest.mark.parametrize(
    ("name", "checked", "failing"),
    [("parts.csv", 4, {}), ("checks.csv", 4, {}), ("foot-forces.tsv", 4, {"Foot 2": ["slip"]})],
)
def test_the_example_gives_what_the_manual_says(name, checked, failing):
    path = GEARBOX / name
    defaults = path.with_suffix(".defaults.json")
    found = rows(path, json.loads(defaults.read_text()) if defaults.exists() else None)
    failures = {
        row.part: [c.name for c in outcome(row).criteria if c.status == "fail"]
        for row in found
        if isinstance(row, CheckRow)
    }
    assert not any(isinstance(row, InvalidRow) for row in found)
    assert len(failures) == checked
    assert {part: names for part, names in failures.items() if names} == failing
