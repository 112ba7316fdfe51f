"""The M12 and M14 figures are the common bolt spreadsheet's; the rest are worked in comments."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from boltcheck.catalogue.entries import Grade
from boltcheck.catalogue.shipped import shipped_catalogue, shipped_entries
from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.checks.bolt.check import BOLT
from boltcheck.checks.document import findings
from boltcheck.refusal import Refusal
from tests.calculate import calculate, criterion, refusal, warning_codes

M12 = {"thread": "M12x1.75", "grade": "10.9", "preload": 45000, "friction": 0.15}
M14 = {"thread": "M14x2", "grade": "10.9", "nut_factor": 0.1643, "required_preload": "50 kN"}

threads = st.sampled_from([t.name for t in shipped_catalogue().threads if t.diameter <= 64])
frictions = st.floats(0.02, 0.6)


def bolt(base=M12, **changes):
    return calculate("bolt", {k: v for k, v in (base | changes).items() if v is not None})


def test_the_spreadsheets_m12_passes_with_its_figures():
    answer = bolt(required_safety_factor=1.5)
    results = answer["results"]
    assert results["stress_area"] == pytest.approx(84.27, abs=0.005)
    assert results["tensile_stress"] == pytest.approx(534.0, abs=0.05)
    assert results["yield_strength"] == 900
    assert results["safety_factor"] == pytest.approx(1.685, abs=0.0005)
    assert 105 <= results["torque"] <= 106.5
    assert (answer["verdict"], answer["governing"]) == ("pass", "yield")
    assert answer["summary"] == "Safe: yield factor 1.69, 1.50 required. Not checked: clamp."


def test_the_torque_splits_into_pitch_thread_and_head():
    results = bolt()["results"]
    parts = [results[f"{part}_torque"] for part in ("pitch", "thread_friction", "head_friction")]
    # 45 kN times 0.16·1.75, 0.58·10.863·0.15 and 0.15·(16.63 + 13.5)/4 mm.
    assert parts == pytest.approx([12.6, 42.53, 50.84], abs=0.01)
    assert sum(parts) == pytest.approx(results["torque"])


@pytest.mark.parametrize("thread", ["M12x1.75", {"diameter": 0.472441, "pitch": 0.0688976}])
def test_us_units_give_the_same_physics(thread):
    si, us = bolt()["results"], bolt(units="us", thread=thread, preload=10116.40)
    assert us["units"]["torque"] == "lbf·ft"
    assert us["results"]["stress_area"] * 645.16 == pytest.approx(si["stress_area"], rel=1e-5)
    assert us["results"]["tensile_stress"] * 0.006894757 == pytest.approx(
        si["tensile_stress"], rel=1e-5
    )
    assert us["results"]["torque"] * 1.355818 == pytest.approx(si["torque"], rel=1e-5)
    assert us["results"]["safety_factor"] == pytest.approx(si["safety_factor"], rel=1e-5)


def test_under_tightening_fails_on_clamp_although_its_yield_factor_is_higher():
    right, slack = bolt(M14, torque=116), bolt(M14, torque=80)
    assert (right["verdict"], slack["verdict"], slack["governing"]) == ("pass", "fail", "clamp")
    assert slack["results"]["preload"] == pytest.approx(34800, abs=50)
    assert slack["results"]["safety_factor"] > right["results"]["safety_factor"]
    assert "115.1 N·m" in criterion(slack, "clamp")["hint"]  # 0.1643 · 50 kN · 14 mm, rounded up


def test_torsion_fails_a_dry_bolt_that_tension_alone_would_pass():
    answer = bolt(preload=65000, friction=0.35, required_safety_factor=1)
    # σ = 771.4; τ = 65000 · (0.2785 + 2.1958)/290.95 = 552.8; √(σ² + 3τ²) = 1229.5 MPa.
    assert answer["results"]["equivalent_stress"] == pytest.approx(1229.5, abs=0.5)
    assert [c["status"] for c in answer["criteria"][:3]] == ["pass", "pass", "fail"]


def test_a_preload_above_proof_load_fails_below_yield():
    answer = bolt(preload=None, proof_fraction=1.01, friction=0.02, required_safety_factor=1)
    assert [c["name"] for c in answer["criteria"] if c["status"] == "fail"] == ["proof_load"]


def test_a_factor_just_short_fails_and_is_not_rounded_up():
    answer = bolt(required_safety_factor=1.686)
    assert answer["summary"].startswith("Unsafe: yield factor 1.685, 1.686 required.")


def test_the_preload_in_a_hint_passes():
    hint = criterion(bolt(preload=60000), "yield")["hint"]
    assert bolt(preload=float(hint.split()[2]))["verdict"] == "pass"


@pytest.mark.parametrize(
    ("preload", "codes"),
    [
        (45, {"preload_unit_slip"}),
        (45000, {"preload_low"}),
        (52000, set()),
        (65000, {"preload_high"}),
        ("45000 kN", {"preload_unit_slip"}),
    ],
)
def test_an_unusual_preload_is_warned_of(preload, codes):
    answer = bolt(preload=preload)
    assert warning_codes(answer) == codes
    assert ("Check the units" in answer["summary"]) == ("preload_unit_slip" in codes)


def test_three_fields_are_enough_and_every_default_comes_back():
    answer = calculate("bolt", {"thread": "M12", "grade": "8.8", "torque": 60})
    assert {a["field"]: a["value"] for a in answer["assumptions"]} == {
        "thread.pitch": 1.75,
        "head": "hex",
        "strength_basis": "nominal",
        "bearing_diameter": 16.63,
        "hole_diameter": 13.5,
        "friction": 0.12,
        "required_safety_factor": 1.5,
    }
    assert "friction_assumed" in warning_codes(answer)
    assert criterion(answer, "clamp")["needs"] == "required_preload"


@pytest.mark.parametrize(
    ("thread", "grade", "basis", "strength"),
    [
        ("M16", "8.8", "minimum", 640),
        ("M20", "8.8", "minimum", 660),
        ("M20", "8.8", "nominal", 640),
        ("M12", "12.9", "nominal", 1080),
        ("M12", "12.9", "minimum", 1100),
        ("M12", "Titanium Grade 5", "nominal", 880),
        ("1-8", "SAE 5", "minimum", 634.3),
        ("1 1/8-7", "SAE 5", "minimum", 558.5),
    ],
)
def test_strength_follows_size_and_basis(thread, grade, basis, strength):
    answer = bolt(thread=thread, grade=grade, strength_basis=basis, units="si")
    assert answer["results"]["yield_strength"] == pytest.approx(strength, abs=0.05)
    assert ("nominal_above_minimum" in warning_codes(answer)) == (strength == 880)


@pytest.mark.parametrize(("thread", "grade"), [("M48", "10.9"), ("#10-32", "SAE 8")])
def test_a_grade_just_outside_its_sizes_warns(thread, grade):
    assert "grade_size_range" in warning_codes(bolt(thread=thread, grade=grade, units="si"))


def test_an_unverified_grade_warns():
    assert "unverified_figure" in warning_codes(bolt(grade="A490M"))


@pytest.mark.parametrize(
    ("changes", "bearing"),
    [
        ({"head": "socket"}, 17.23),
        ({"head": "DIN 933"}, 17.4),
        ({"thread": "DIN 933 M12x40"}, 17.4),
        ({"thread": "DIN 933 M16x40"}, 22.49),
        ({"thread": "ISO 4762 M12x40"}, 17.23),
    ],
)
def test_the_head_sets_the_bearing_face(changes, bearing):
    assert bolt(**changes)["results"]["bearing_diameter"] == bearing


def test_a_countersunk_head_has_four_fifths_of_the_strength():
    answer = bolt(thread="ISO 10642 M12x40")
    assert (answer["results"]["yield_strength"], answer["verdict"]) == (720, "fail")


@pytest.mark.parametrize(
    ("changes", "pointer", "advice"),
    [
        ({"torque": 100}, "/torque", "only one of"),
        ({"preload": None}, "/preload", "one of preload"),
        ({"nut_factor": 0.2}, "/nut_factor", "only one of"),
        ({"friction": None, "thread_friction": 0.1}, "/head_friction", "both"),
        ({"friction": None, "nut_factor": 0.02}, "/nut_factor", "no friction"),
        ({"thread": {"diameter": 12, "pitch": 6}}, "/thread", "too large"),
        ({"thread": {"diameter": 12}}, "/thread", "pitch or threads_per_inch"),
        ({"thread": "Nut M12"}, "/thread", "names a nut"),
        ({"thread": "DIN 913 M12x20"}, "/thread", "set screw"),
        ({"thread": "1/2-13", "preload": 9000}, "/units", "inch thread"),
        ({"thread": "M12x40 - 8.8"}, "/grade", "not 10.9"),
        ({"thread": "M12x40 stainless"}, "/grade", "not 10.9"),
        ({"thread": "ISO 4762 M12x40", "head": "hex"}, "/head", "socket"),
        ({"head": "ASME B18.2.1"}, "/head", "no size"),
        ({"thread": "M20", "grade": "9.8"}, "/grade", "not for M20"),
        ({"thread": "2-4.5", "grade": "SAE 5", "units": "si"}, "/grade", "not for 2-4.5"),
        ({"thread": "1/2-13 x 8", "grade": "SAE 2", "units": "si"}, "/grade", "length"),
        ({"hole_diameter": 11}, "/hole_diameter", "smaller than the bolt"),
        ({"hole_diameter": 17}, "/hole_diameter", "no seat"),
        ({"required_safety_factor": 0.9}, "/required_safety_factor", "1"),
    ],
)
def test_a_request_that_cannot_be_checked_says_what_to_change(changes, pointer, advice):
    fault = refusal("bolt", {k: v for k, v in (M12 | changes).items() if v is not None})
    assert fault.pointer == pointer
    assert advice in fault.detail


def test_an_inch_thread_needs_no_units_when_every_quantity_has_its_own():
    answer = bolt(thread="1/2-13", grade="SAE 8", preload="9000 lbf")
    assert answer["results"]["preload"] == pytest.approx(40034, abs=0.5)


@given(threads, st.floats(0.1, 5000), frictions, frictions)
def test_torque_to_preload_to_torque_returns(thread, torque, in_thread, under_head):
    base = {"units": "si", "thread": thread, "grade": "A193 B7"}
    base |= {"thread_friction": in_thread, "head_friction": under_head}
    preload = bolt(base, torque=torque)["results"]["preload"]
    assert bolt(base, preload=preload)["results"]["torque"] == pytest.approx(torque, rel=1e-12)


@given(threads, frictions, frictions, st.sampled_from(["thread_friction", "head_friction"]))
def test_more_friction_never_needs_less_torque(thread, one, other, where):
    base = {"units": "si", "thread": thread, "grade": "A193 B7", "proof_fraction": 0.7}
    base |= {"thread_friction": 0.1, "head_friction": 0.1}
    low, high = (bolt(base, **{where: mu})["results"]["torque"] for mu in sorted([one, other]))
    assert low <= high


def test_a_countersunk_head_wedges_in_its_seat():
    sent = {"thread": "M12", "grade": "10.9", "head": "countersunk", "preload": 30000}
    sent |= {"friction": 0.1, "bearing_diameter": 22.5}
    # 30 kN · 0.1 / sin 45° on a radius of (22.5 + 13.5)/4 mm
    torque = calculate("bolt", sent)["results"]["head_friction_torque"]
    assert torque == pytest.approx(38.18, abs=0.01)


@pytest.mark.parametrize(
    ("thread", "grade", "warns"),
    [("M12", "SAE 8", True), ("1/2-13", "8.8", True), ("M16", "A325M", False)],
)
def test_a_grade_for_the_other_kind_of_thread_is_remarked(thread, grade, warns):
    answer = calculate("bolt", {"thread": thread, "grade": grade, "proof_fraction": 0.7})
    assert any(w["code"] == "grade_thread_mismatch" for w in answer["warnings"]) == warns


@pytest.mark.parametrize(
    ("name", "least_yield", "agrees"),
    [("10.9 lot 4711", 850, True), ("10.9 lot 4711", 1000, False), ("lot 4711", 850, False)],
)
def test_a_firms_weaker_variant_agrees_with_the_designations_class(name, least_yield, agrees):
    standard = shipped_catalogue().named(Grade, "10.9")
    bands = [band.model_copy(update={"yield_minimum": least_yield}) for band in standard.bands]
    own = standard.model_copy(update={"name": name, "aliases": [], "bands": bands})
    catalogue = Catalogue(1, [*shipped_entries(), own])
    sent = {"thread": "M12x50 10.9", "grade": name, "preload": 30000}
    if agrees:
        assert findings(BOLT.calculate(sent, catalogue))["results"]["grade"] == name
    else:
        with pytest.raises(Refusal, match="Make the two agree"):
            BOLT.calculate(sent, catalogue)
