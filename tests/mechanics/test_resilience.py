import math

import pytest

from boltcheck.mechanics.eccentricity import bending_compliance
from boltcheck.mechanics.frusta import TAN_30
from boltcheck.mechanics.load_introduction import load_introduction_factor
from boltcheck.mechanics.resilience import DeformationBody

STEEL, ALUMINIUM = 205_000, 70_000
SANDWICH = [(5, ALUMINIUM), (20, STEEL), (5, ALUMINIUM)]


def resilience(body, layers):
    return sum(part.resilience for part in body.slices(layers))


def integrated(layers, outer, cones, steps=6000):
    """The same body summed as thin discs, with no cone formula."""
    moduli = [modulus for thickness, modulus in layers for _ in range(thickness * steps // 30)]
    total = 0
    for step, modulus in enumerate(moduli):
        depth = (step + 0.5) * 30 / steps
        diameter = min(outer, 16.6 + (min(depth, 30 - depth) if cones == 2 else depth))
        total += 30 / steps / (modulus * math.pi / 4 * (diameter**2 - 13.5**2))
    return total


@pytest.mark.parametrize("cones", [1, 2])
@pytest.mark.parametrize("outer", [15, 16.6, 20, 25, 31.6, 80])
def test_slices_add_up_to_the_integral_over_the_body(outer, cones):
    body = DeformationBody(30, 16.6, 13.5, outer, 0.5, cones)
    assert resilience(body, SANDWICH) == pytest.approx(integrated(SANDWICH, outer, cones), rel=1e-5)


def test_one_averaged_modulus_would_understate_a_sandwich():
    body = DeformationBody(30, 16.6, 13.5, 60, 0.5, 2)
    averaged = 30 / (10 / ALUMINIUM + 20 / STEEL)
    assert resilience(body, [(30, averaged)]) / resilience(body, SANDWICH) < 0.82


def test_frusta_of_one_material_give_shigleys_closed_form():
    d, grip = 12, 40
    body = DeformationBody(grip, 1.5 * d, d, math.inf, TAN_30, 2)
    spread = 5 * (grip * TAN_30 + 0.5 * d) / (grip * TAN_30 + 2.5 * d)
    stiffness = math.pi * STEEL * d * TAN_30 / (2 * math.log(spread))
    assert 1 / resilience(body, [(grip, STEEL)]) == pytest.approx(stiffness)


def test_bending_compliance_is_grip_over_modulus_and_leans_to_soft_ends():
    body = DeformationBody(30, 16.6, 13.5, 60, 0.5, 2)
    assert bending_compliance(body, [(10, STEEL), (20, STEEL)]) == pytest.approx(30 / STEEL)
    assert 10 / ALUMINIUM + 20 / STEEL < bending_compliance(body, SANDWICH) < 30 / ALUMINIUM


@pytest.mark.parametrize(
    ("joint_type", "distance", "length", "expected"),
    [
        ("SV1", 0, 0, 0.70),
        ("SV1", 0.05, 0.05, (0.70 + 0.55 + 0.52 + 0.41) / 4),
        ("SV3", 0.3, 0.2, 0.15),
        ("SV6", 4, 9, 0.03),
    ],
)
def test_load_introduction_interpolates_and_holds_the_edges(joint_type, distance, length, expected):
    assert load_introduction_factor(joint_type, distance, length) == pytest.approx(expected)
