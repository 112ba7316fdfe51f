import pytest

from tests.calculate import calculate, criterion, refusal, warning_codes

JOINT = {
    "bolt": {"thread": "M12", "grade": "10.9", "length": 55},
    "layers": [{"material": "S355", "thickness": 15}] * 2,
    "washers": True,
    "tightening": {"friction": 0.12, "factor": 1.6},
    "interface": {"friction": 0.15},
}
CORNER = [(0, 0), (100, 0), (0, 100)]
RECTANGLE = [(50, 30), (50, -30), (-50, 30), (-50, -30)]


def request(points, *cases, **more):
    bolts = {"bolts": [{"x": x, "y": y} for x, y in points]} if points else {}
    return {"joint": JOINT, **bolts, "load_cases": list(cases)} | more


def forces(answer, name, case=0):
    return [bolt[name] for bolt in answer["results"]["load_cases"][case]["bolts"]]


def test_the_product_of_inertia_counts():
    answer = calculate("pattern", request(CORNER, {"mx": 1000}))
    assert forces(answer, "axial") == pytest.approx([-10000, 0, 10000], abs=1e-6)
    assert answer["results"]["worst_bolt"] == criterion(answer, "separation")["bolt"] == 3
    assert "rigid_plate" in warning_codes(answer)


def test_shear_adds_as_vectors():
    answer = calculate("pattern", request(RECTANGLE, {"fy": "-10 kN", "mz": -1000}))
    # 1e6/13600 N/mm at 30 and 50 mm: √(2205.9² + (2500 + 3676.5)²)
    assert max(forces(answer, "shear")) == pytest.approx(6558.6, abs=0.05)


def test_shigley_example_8_7():
    """9th edition: 6,800 N·m; 21.0 and 14.8 kN; 146 MPa on the root area of M16."""
    points = [(75, 60), (75, -60), (-75, 60), (-75, -60)]
    joint = JOINT | {"bolt": {"thread": "M16", "grade": "8.8"}}
    case = {"fy": "-16 kN", "at": {"x": 425}}
    answer = calculate("pattern", request(points, case, joint=joint))
    assert answer["results"]["load_cases"][0]["mz"] == pytest.approx(-6800)
    assert forces(answer, "shear") == pytest.approx([21000, 21000, 14800, 14800], rel=0.005)
    stress = criterion(answer, "shear")["demand"] / answer["results"]["joint"]["shear_area"]
    assert stress == pytest.approx(146, rel=0.005)


def test_each_bolt_gets_the_joint_check_and_the_worst_is_named():
    cases = {"name": "calm", "fz": 3000}, {"name": "gust", "mx": 2500, "fx": 6000}
    answer = calculate("pattern", request(CORNER, *cases))
    loads = [{"axial": 1000}, *({"axial": a, "shear": 2000} for a in (-25000, 0, 25000))]
    single = calculate("joint", JOINT | {"load_cases": loads})
    assert answer["verdict"] == single["verdict"] == "fail"
    for ours, theirs in zip(answer["criteria"], single["criteria"], strict=True):
        assert ours["safety_factor"] == pytest.approx(theirs["safety_factor"]), ours["name"]
    assert (criterion(answer, "slip")["load_case"], criterion(answer, "slip")["bolt"]) == (
        "gust",
        3,
    )
    assert 'bolt 3 in "gust"' in answer["summary"]


def test_a_cycle_gives_each_bolt_its_own_range_and_reversing_shear_needs_more():
    case = {"mx": 1000, "fx": 900, "second_state": {"mx": -500, "fx": -1500}}
    answer = calculate("pattern", request(CORNER, case))
    assert forces(answer, "axial") == pytest.approx([5000, 0, 10000], abs=1e-6)
    assert forces(answer, "axial_min") == pytest.approx([-10000, 0, -5000], abs=1e-6)
    assert forces(answer, "shear") == pytest.approx([500] * 3)
    assert criterion(answer, "slip")["required"] == 1.8
    assert criterion(answer, "fatigue")["safety_factor"] > 0


def test_a_shear_that_only_comes_and_goes_does_not_reverse():
    answer = calculate("pattern", request(CORNER, {"fx": 900, "second_state": {}}))
    assert criterion(answer, "slip")["required"] == 1.2


def test_prying_raises_tension_only():
    answer = calculate("pattern", request(CORNER, {"mx": 1000}, prying_factor=1.5))
    assert forces(answer, "axial") == pytest.approx([-10000, 0, 15000], abs=1e-6)


def test_a_circle_and_a_grid_lay_out_their_bolts():
    circle = calculate("pattern", request(None, {"mx": 1000}, circle={"diameter": 200, "count": 8}))
    assert max(forces(circle, "axial")) == pytest.approx(4 * 1e6 / (8 * 200))  # 4M/(nD)
    grid = {"columns": 2, "rows": 2, "spacing_x": 100, "spacing_y": 60}
    placed = calculate("pattern", request(None, {"fz": 1}, grid=grid))["results"]["bolts"]
    assert [(b["x"], b["y"]) for b in placed] == [(-50, -30), (50, -30), (-50, 30), (50, 30)]


def test_moments_are_in_the_torque_unit_of_the_request():
    joint = {
        "bolt": {"thread": "1/2-13", "grade": "SAE 8"},
        "layers": [{"material": "S355", "thickness": 1}],
    }
    answer = calculate("pattern", request([(0, -6), (0, 6)], {"mx": 100}, units="us", joint=joint))
    assert forces(answer, "axial") == pytest.approx([-100, 100])


def test_close_bolts_narrow_the_clamped_body():
    answer = calculate("pattern", request([(0, 0), (30, 0)], {"fz": 1000}))
    assert {a["field"]: a["value"] for a in answer["assumptions"]}["joint.outer_diameter"] == 30
    wide = request([(0, 0), (30, 0)], {"fz": 1000}, joint=JOINT | {"outer_diameter": 60})
    assert "outer_diameter_above_spacing" in warning_codes(calculate("pattern", wide))


@pytest.mark.parametrize(
    ("sent", "pointer", "advice"),
    [
        (request([(0, 0), (100, 0)], {"mx": 1}), "/load_cases/0", "single row"),
        (request([(0, 0), (100, 0)], {"fy": 100, "at": {"z": 20}}), "/load_cases/0", "2 N·m"),
        (request([(0, 0)], {"fz": 1}, {"mz": 1}), "/load_cases/1", "One bolt"),
        (request([(0, 0)], {"second_state": {"my": 1}}), "/load_cases/0/second_state", "One bolt"),
        (request([(0, 0), (90, 9), (0, 0)], {"fz": 1}), "/bolts/2", "same place"),
        (request([(0, 0), (0.1, 0)], {"fz": 1}), "/bolts/1", "Check the units"),
        (request(None, {"fz": 1}), "/bolts", "one of"),
        (request(CORNER, {"fz": 1}, circle={"diameter": 99, "count": 3}), "/circle", "only one"),
        (request(None, {}, grid={"columns": 2, "rows": 1}), "/grid/spacing_x", "distance"),
        (request(None, {}, grid={"columns": 40, "rows": 40}), "/grid", "1000 bolts"),
        (
            request(None, *[{}] * 201, circle={"diameter": 9e3, "count": 1000}),
            "/load_cases",
            "200000",
        ),
        (request(CORNER, {"cycles": 1e5}), "/load_cases/0/cycles", "static"),
        (
            request(CORNER, {}, joint=JOINT | {"hole_diameter": 9}),
            "/joint/hole_diameter",
            "smaller",
        ),
    ],
)
def test_what_cannot_be_shared_is_refused(sent, pointer, advice):
    fault = refusal("pattern", sent)
    assert fault.pointer == pointer
    assert advice in fault.detail


def test_washers_that_overlap_are_refused_and_little_room_is_remarked():
    # An ISO 7089 washer for M12 is 24 mm wide; 2.2 holes of 13.5 mm are 29.7 mm.
    assert "24 mm wide" in refusal("pattern", request([(0, 0), (23, 0)], {"fz": 9000})).detail
    close, clear = (calculate("pattern", request([(0, 0), (x, 0)], {"fz": 9000})) for x in (24, 30))
    assert warning_codes(close) - warning_codes(clear) == {"close_spacing"}


def test_neighbours_cut_shigleys_frusta_short():
    joint = JOINT | {"method": "shigley"}

    def stiffness(spacing):
        sent = request([(0, 0), (spacing, 0)], {"fz": 9000}, joint=joint)
        return calculate("pattern", sent)["results"]["joint"]["clamp_stiffness"]

    alone = calculate("joint", joint | {"outer_diameter": 25, "load_cases": [{"axial": 4500}]})
    assert stiffness(25) == alone["results"]["clamp_stiffness"] < stiffness(100)


def test_the_point_of_application_is_an_assumption_until_it_is_given():
    def fields(case):
        answer = calculate("pattern", request(RECTANGLE, case))
        return {assumed["field"] for assumed in answer["assumptions"]}

    assert fields({"fx": 900}) - fields({"fx": 900, "at": {"z": 0}}) == {"load_cases.at"}


def test_alternating_shear_without_a_shear_is_refused():
    fault = refusal("pattern", request(RECTANGLE, {"fz": 9000, "alternating_shear": True}))
    assert fault.pointer == "/load_cases/0/alternating_shear"
