"""Names from ERP and PLM lists: no bolt is skipped, and no plain other part stops the list."""

import pytest

from boltcheck.intake import InvalidRow, SkippedRow
from tests.intake.tables import faults, rows

DEFAULTS = {"grade": "8.8", "proof_fraction": 0.6}


def row_named(description, defaults=DEFAULTS):
    (row,) = rows(f"Pos\tDescription\tQty\n1\t{description}\t4\n", defaults)
    return row


@pytest.mark.parametrize(
    ("description", "thread"),
    [
        ("6KT.SHR.M10X30", "M10"),
        ("SKT.SCHR.M12X50", "M12"),
        ("Sechskantschr.M12x50", "M12"),
        ("6ktM12x50", "M12"),
        ("Sems M6x20 washer", "M6"),
        ("M8x20 captive washer", "M8"),
        ("HV M20x80 Mutter Scheibe", "M20"),
        ("Lock pin M10x50 8.8", "M10"),
        ("Valve cap M8x40 12.9", "M8"),
    ],
)
def test_a_bolt_is_checked_however_its_name_is_shortened(description, thread):
    assert row_named(description).request["thread"].startswith(f"{thread} x ")


@pytest.mark.parametrize(
    "description", ["6KT-SHR 12X50", "Senkschr 6x20", "Hex head 12x50", "Inbus 8x20", "Skrue 8x20"]
)
def test_a_bolt_with_an_unclear_size_is_not_skipped(description):
    assert isinstance(row_named(description), InvalidRow)


@pytest.mark.parametrize(
    "description",
    [
        "Verschlussschraube M16x1,5 DIN 908",
        "Ölablassschraube G1/2",
        "Nutenstein M8",
        "Hex cap nut M8",
        "Hex head plug M12x1.5",
        "Fast coupling",
        "Sheet MS 10mm",
        "Washer M8x24",
        "Nut and washer M8",
    ],
)
def test_another_part_is_skipped(description):
    assert isinstance(row_named(description), SkippedRow)


def test_a_missing_input_is_asked_for_in_words_that_suit_the_web_page():
    assert [detail for _, detail in faults(row_named("Bolt M8x20", None))] == [
        "The row has no grade. Give it in a column, or as a default.",
        "The row has no preload, torque or share of proof load. Give it in a column, or as a "
        "default.",
    ]
