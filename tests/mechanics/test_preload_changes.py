import pytest

from boltcheck.mechanics.preload_changes import settlement, thermal_gain
from boltcheck.mechanics.tightening import equivalent_stress
from boltcheck.mechanics.working_stress import largest_preload


@pytest.mark.parametrize(
    ("roughness", "faces", "interfaces", "sheared", "micrometres"),
    [
        (16, 1, 2, True, 12.5),  # VDI 2230-1, example B3
        (8, 2, 1, True, 11),  # example B4
        (9.99, 2, 1, False, 3 + 2 * 2.5 + 1.5),
        (10, 2, 1, False, 3 + 2 * 3 + 2),
        (40, 2, 1, True, 3 + 2 * 6.5 + 3.5),
    ],
)
def test_settlement_adds_up_the_guide_values(roughness, faces, interfaces, sheared, micrometres):
    assert settlement(roughness, faces, interfaces, sheared=sheared) == micrometres / 1000


def test_the_thermal_force_makes_bolt_and_plates_equally_long():
    force = thermal_gain(clamp_growth=0.05, bolt_growth=0.02, bolt=3e-6, clamp=1e-6)
    assert 0.02 + force * 3e-6 == pytest.approx(0.05 - force * 1e-6)


def test_the_largest_preload_reaches_the_stress_exactly():
    preload = largest_preload(900, 84, added_force=5000, torsion_rate=0.002, added_torsion=12)
    assert equivalent_stress((preload + 5000) / 84, 0.002 * preload + 12) == pytest.approx(900)
    assert largest_preload(900, 84, 80_000, 0.002, 0) == 0
