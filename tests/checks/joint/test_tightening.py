import pytest

from tests.checks.joint.joints import assumed, case, check, criterion, warnings, with_status

# 0.16 P + 0.58 d2 µ + µ (dW + dh)/4 of an M12 hexagon head at µ = 0.12, in mm.
LEVER = 0.16 * 1.75 + 0.58 * 10.86334 * 0.12 + 0.12 * (16.63 + 13.5) / 4


def tightened(**tightening):
    return check(tightening=tightening)["results"]


@pytest.mark.parametrize(
    ("setting", "greatest"),
    [
        ({"preload": 45000}, 45000),
        ({"torque": 100}, 100_000 / LEVER),
        ({"proof_fraction": 0.5}, 0.5 * 70000),  # ISO 898-1's proof load
        ({"utilisation": 0.45}, 63200 / 2),  # half of table A1's preload
    ],
)
def test_each_setting_is_the_greatest_preload_and_scatter_takes_from_it(setting, greatest):
    results = tightened(**setting)
    assert results["preload_max"] == pytest.approx(greatest, rel=0.003)
    assert results["preload_min"] == pytest.approx(results["preload_max"] / 1.6)
    assert results["torque"] == pytest.approx(results["preload_max"] * LEVER / 1000)


@pytest.mark.parametrize("method", ["vdi2230", "shigley"])
@pytest.mark.parametrize("setting", [{"preload": 72000}, {"torque": 140}, {"utilisation": 1.01}])
def test_tightening_past_yield_fails_assembly(method, setting):
    assert "assembly" in with_status(check(method=method, tightening=setting), "fail")


def test_a_method_brings_the_top_of_its_range_and_the_default_is_a_torque_wrench():
    assert tightened(factor=None, method="impact_wrench")["tightening_factor"] == pytest.approx(4)
    assert assumed(check(tightening={"factor": None}))["tightening.factor"] == 2
    assert "factor_outside_method" in warnings(check(tightening={"method": "impact_wrench"}))


def test_the_wider_of_friction_range_and_factor_counts():
    rough = 0.28 + 2 * (LEVER - 0.28)
    assert tightened(friction_max=0.24)["tightening_factor"] == pytest.approx(rough / LEVER)
    assert tightened(friction_max=0.13)["tightening_factor"] == pytest.approx(1.6)
    alone = tightened(friction_max=0.24, factor=None)["tightening_factor"]
    assert alone == pytest.approx(rough / LEVER * 1.04 / 0.96)


def test_prevailing_torque_is_lost_to_the_preload_and_twists_the_bolt():
    locked = tightened(torque=100, prevailing_torque=5, prevailing_torque_max=15)
    assert locked["preload_max"] == pytest.approx(95_000 / LEVER)
    assert locked["preload_min"] == pytest.approx(85_000 / LEVER / 1.6)
    assert locked["thread_torque"] == pytest.approx(tightened(torque=95)["thread_torque"] + 15)


def test_the_turned_part_sets_the_friction_diameter():
    def diameter(turned):
        answer = check(nut={"bearing_diameter": 15.5}, tightening={"turned": turned})
        return answer["results"]["friction_diameter"]

    assert (diameter("head"), diameter("nut")) == pytest.approx((15.065, 14.5))


def test_a_bolt_at_yield_that_stretches_in_one_case_is_slacker_in_all():
    to_yield = {"method": "angle_controlled", "factor": None, "thread_friction_max": 0.12}
    shape = {"tightening": to_yield | {"hardening_factor": 1}, "overrides": {"load_factor": 0.5}}
    light, both = check({}, **shape), check({}, {"axial": 30000}, **shape)
    results = both["results"]
    torsion = 0.5 * results["thread_torque"] * 1000 / (3.14159265 / 12 * 10.35816**3)
    capacity = 84.26654 * (940**2 - 3 * torsion**2) ** 0.5
    assert light["results"]["yielding_loss"] == 0
    assert case(both)["service_preload"] == pytest.approx(
        capacity - 15000 - results["embedding_loss"], rel=1e-5
    )
    assert results["torque_window"]["lowest"] is None


def test_a_bolt_at_yield_still_fails_under_a_load_beyond_its_strength():
    answer = check({"axial": 85000}, tightening={"method": "yield_controlled", "factor": None})
    assert {"yield", "separation"} <= with_status(answer, "fail")


def test_without_a_window_the_reason_names_the_criteria_that_clash():
    clash = check({"shear": 8000})["results"]["torque_window"]
    assert (clash["lowest"], clash["highest"]) == (None, None)
    assert "slip needs at least" in clash["reason"]
    assert "temperature" in check({"temperature": 400})["results"]["torque_window"]["reason"]


def test_the_torque_in_a_hint_cures_the_criterion():
    hint = criterion(check({"shear": 3000}, tightening={"torque": 40}), "slip")["hint"]
    torque = hint.rpartition("(")[2].removesuffix(").")
    assert check({"shear": 3000}, tightening={"torque": torque})["verdict"] == "pass"
