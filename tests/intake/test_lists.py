import copy

import pytest

from boltcheck.designations import read_designation
from boltcheck.intake import CheckRow, InvalidRow, SkippedRow, template_columns
from boltcheck.refusal import Refusal
from boltcheck.units import UnitSystem
from tests.intake.tables import JOINT, csv_of, faults, outcome, read, rows, yield_factors

DEFAULTS = {"grade": "8.8", "proof_fraction": 0.6}
PARTS = """ITEM NO.,PART NUMBER,DESCRIPTION,QTY.
1,BRK-0410,"Bracket, left",1
2,ISO 4017 - M12 x 45-N,,4
3,FAST-0221,DIN 912 M8 x 25 - 12.9,6
4,ISO 4032 - M12-W-N,Hex nut,4
5,socket head cap screw_iso-12,,2
"""


def part(number="", description="", material="", defaults=DEFAULTS):
    return rows(f"Part;Description;Material;Qty\n{number};{description};{material};1", defaults)[0]


def refused_at(row):
    with pytest.raises(Refusal) as refusal:
        outcome(row)
    return [row.fault(f.pointer, f.detail).column for f in refusal.value.faults]


def test_a_parts_list_checks_its_bolts_and_skips_the_rest():
    found = rows(PARTS, DEFAULTS | {"thread": "M20"})
    assert [type(row) for row in found] == [SkippedRow, CheckRow, CheckRow, SkippedRow, InvalidRow]
    # Yield strength over 0.6 of the proof stress, from ISO 898-1: 640/580 and 1080/970.
    factors = [outcome(row).results.safety_factor for row in found[1:3]]
    assert factors == pytest.approx([640 / 580 / 0.6, 1080 / 970 / 0.6])
    bolt = read_designation(found[2].request["thread"])
    assert (bolt.thread, bolt.length, bolt.standard) == ("M8x1.25", 25, "DIN 912")
    assert (found[4].row, found[4].faults[0].column) == (6, "PART NUMBER")


def test_without_defaults_each_missing_input_is_named():
    hex_bolt, class_stated = rows(PARTS)[1:3]
    assert [fault.pointer for fault in hex_bolt.faults] == ["/grade", "/preload"]
    assert [fault.pointer for fault in class_stated.faults] == ["/preload"]


@pytest.mark.parametrize(
    ("cells", "grade"),
    [
        (("100-316", "Hex bolt M8x20", "Plain Carbon Steel"), "8.8"),
        (("HB-4.6", "Hex bolt M8x20", ""), "4.6"),
        (("", "Hex bolt M8x20", "4.6"), "4.6"),
        (("", "Hex bolt M8x20 A2", "A2-70"), "A2-70"),
        (("", "Hex bolt M8x20 7.9", ""), "7.9"),
    ],
)
def test_a_stated_grade_wins_over_the_default(cells, grade):
    assert part(*cells).request["grade"] == grade


@pytest.mark.parametrize(
    "cells",
    [
        ("", "Screw M6x20 brass", ""),
        ("", "Screw M6x20 A2", ""),
        ("", "Screw M6x20", "Stainless Steel"),
        ("", "Screw M6x20", "Unheard-of alloy"),
        ("", "Screw M6x20 8.8", "Nylon"),
        ("", "Screw M6x20 8.8", "10.9"),
        ("ISO 4017 M8x20", "Hex bolt M10x20", ""),
        ("91251A540", "", ""),
        ("FAST-0300", "", ""),
        ("#REF!", "", ""),
    ],
)
def test_a_part_in_doubt_is_neither_skipped_nor_checked(cells):
    assert isinstance(part(*cells), InvalidRow)


def test_a_stainless_default_serves_a_stainless_screw():
    defaults = DEFAULTS | {"grade": "A2-70"}
    assert part("", "Screw M6x20, Stainless 18-8", defaults=defaults).request["grade"] == "A2-70"
    assert isinstance(
        part("", "Screw M6x20 A2", defaults=DEFAULTS | {"grade": "A4-80"}), InvalidRow
    )


def test_a_row_with_a_load_is_never_skipped():
    content = "Description,Thread,Preload [kN],Qty\nWheel nut,M12,40,5\nCover,,9,1\nCover,,,1"
    assert [type(row) for row in rows(content, DEFAULTS)] == [CheckRow, InvalidRow, SkippedRow]


def test_a_rows_own_value_takes_out_the_defaults_that_it_rivals():
    defaults = DEFAULTS | {"friction": 0.1, "head": "hex", "reference": {"assembly": "Axle"}}
    before = copy.deepcopy(defaults)
    content = (
        "Part,Rev,Thread,Torque [Nm],Nut factor,Thread friction\nA,C,M8 SHCS,20,0.2,\n,,M8,,,0.14"
    )
    first, second = rows(content, defaults)
    assert first.request == {
        "kind": "bolt",
        "thread": "M8 SHCS",
        "grade": "8.8",
        "torque": "20 N·m",
        "nut_factor": 0.2,
        "reference": {"assembly": "Axle", "part_number": "A", "revision": "C"},
    }
    assert outcome(first).results.preload == pytest.approx(20_000 / (0.2 * 8))
    assert (second.request["thread_friction"], second.request["head_friction"]) == (0.14, 0.1)
    assert "friction" not in second.request
    assert defaults == before


@pytest.mark.parametrize(
    "header", ["Yield strength [MPa]", "F2 [kN]", "Preload [t]", "Last", "Material strength [MPa]"]
)
def test_an_unread_load_or_strength_blocks_its_rows_until_it_is_mapped(header):
    content = f"Thread,{header},Weight [lb]\nM8,400,1\nM8,,1"
    filled, blank = rows(content, DEFAULTS)
    assert [column for column, _ in faults(filled)] == [header]
    assert isinstance(blank, CheckRow)
    assert isinstance(rows(content, DEFAULTS, columns={header: "ignore"})[0], CheckRow)


def test_a_calculated_safety_factor_is_not_taken_for_the_required_one():
    [row] = rows("Thread,Preload,Stress,Safety factor\nM8,17500,478,1.33", DEFAULTS)
    assert [column for column, _ in faults(row)] == ["Safety factor"]
    [row] = rows("Thread,Preload,Safety factor,Required SF\nM8,17500,1.33,2", DEFAULTS)
    assert row.request["required_safety_factor"] == 2


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (
            "Vis;Classe;Précharge (kN)\nM12;10.9;45",
            {"columns": {"vis": "thread", "B": "grade", "Précharge (kN)": "preload"}},
        ),
        (
            "M12;10.9;45",
            {"header_row": 0, "columns": {"A": "thread", "B": "grade", "C": "preload [kN]"}},
        ),
        ("Diameter [mm];Pitch [mm];Material;Preload\n12;1,75;10.9;45000", {}),
    ],
)
def test_columns_may_be_mapped_in_the_options_or_the_defaults(content, options):
    assert yield_factors(content, **options) == yield_factors(content, options) == [1.685]


@pytest.mark.parametrize(
    ("defaults", "options", "pointer"),
    [
        ({"grdae": "8.8"}, {}, "/defaults/grdae"),
        ([], {}, "/defaults"),
        ({"layers": 3}, {}, "/defaults/layers"),
        ({"axial_force": "maybe"}, {}, "/defaults/axial_force"),
        (None, {"columns": {"Thread": "thraed"}}, "/columns/Thread"),
        (None, {"columns": {"Fv": "preload"}}, "/columns/Fv"),
        (None, {"encoding": "rot13"}, "/encoding"),
        (None, {"axial_force": "includes_preload"}, "/axial_force"),
    ],
)
def test_wrong_defaults_and_options_are_refused_once(defaults, options, pointer):
    with pytest.raises(Refusal) as refusal:
        read("Thread\nM8", defaults, **options)
    assert refusal.value.faults[0].pointer == pointer


def test_a_rows_units_do_not_change_the_meaning_of_the_defaults():
    [row] = rows("Thread,Preload,Units\nM12,9000,us", {"grade": "8.8", "required_preload": 30_000})
    clamp = next(c for c in outcome(row).criteria if c.name == "clamp")
    assert clamp.safety_factor == pytest.approx(9000 * 4.44822 / 30_000)


def test_a_sheet_holds_bolts_and_simple_joints():
    header = "Thread,Grade,Grip [mm],Plate material,Axial load [kN],Shear [kN],Washers\n"
    bolt, joint, no_stack = rows(
        header + "M12,10.9,,,,,\nM12,10.9,30,S355,10,2,yes\nM12,10.9,,,10,,", {"preload": "45 kN"}
    )
    assert bolt.request["kind"] == "bolt"
    assert joint.request == {
        "kind": "joint",
        "bolt": {"thread": "M12", "grade": "10.9"},
        "layers": [{"material": "S355", "thickness": "30 mm"}],
        "washers": True,
        "tightening": {"preload": "45 kN"},
        "load_cases": [{"axial": "10 kN", "shear": "2 kN"}],
    }
    assert outcome(joint).results.preload_max == 45_000
    assert faults(no_stack)[0][0] == "Grip [mm]"


def test_a_row_completes_the_joint_in_the_defaults():
    defaults = JOINT | {"load_cases": [{"axial": 1000, "shear": 2000}]}
    [row] = rows("Thread,Thickness 2,Axial load\nM12x60,25,5000", defaults)
    assert [layer["thickness"] for layer in row.request["layers"]] == [15, 25]
    assert row.request["load_cases"] == [{"axial": 5000, "shear": 2000}]
    assert row.request["bolt"]["length"] == "60.0000 mm"


def test_a_later_refusal_is_traced_to_its_column():
    content = "Gewinde;Güte;Fv [kN];Grip;Plate material;Axialkraft [kN]\n"
    content += "M8;8.9;9;;;\nM8;8.8;-9;;;\nM8;8.8;9;20;Cheese;1\nM8;8.8;9;20;;1"
    columns = [refused_at(row) for row in rows(content)]
    assert columns == [["Güte"], ["Fv [kN]"], ["Plate material"], ["Plate material"]]
    assert refused_at(rows("Thread\nM8", DEFAULTS | {"friction": 7})[0]) == [None]


@pytest.mark.parametrize("system", UnitSystem)
def test_the_template_is_understood_unchanged(system):
    template = template_columns(system)
    table = read(csv_of([[column.header for column in template]]))
    assert [column.field for column in table.layout.columns] == [c.field for c in template]
    assert (table.layout.table, table.layout.warnings, table.row_count) == ("checks", (), 0)
