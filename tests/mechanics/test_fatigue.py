import math

import pytest

from boltcheck.mechanics import fatigue
from boltcheck.mechanics.fatigue import FailureLine

LINES = {
    FailureLine.GOODMAN: lambda amplitude, mean: amplitude + mean,
    FailureLine.GERBER: lambda amplitude, mean: amplitude + mean**2,
    FailureLine.ASME_ELLIPTIC: lambda amplitude, mean: amplitude**2 + mean**2,
}


@pytest.mark.parametrize("line", LINES)
@pytest.mark.parametrize("rise", [0, 20, 75])
def test_the_factor_puts_the_load_on_the_failure_line(line, rise):
    factor = fatigue.line_factor(line, 129, 830, start=450, rise=rise, amplitude=20)
    mean = 450 + factor * rise
    assert LINES[line](factor * 20 / 129, mean / 830) == pytest.approx(1)
    assert fatigue.line_mean_stress(line, 129, 830, factor * 20) == pytest.approx(mean)


@pytest.mark.parametrize("line", LINES)
def test_a_preload_past_the_static_strength_leaves_no_fatigue_strength(line):
    assert fatigue.line_factor(line, 129, 830, start=900, rise=5, amplitude=5) == 0


def test_the_ellipse_from_zero_load_matches_shigleys_closed_form():
    se, sp, si = 18.6, 85, 63.75
    strength = se * (sp * math.sqrt(sp**2 + se**2 - si**2) - si * se) / (sp**2 + se**2)
    factor = fatigue.line_factor(FailureLine.ASME_ELLIPTIC, se, sp, si, 3.1, 3.1)
    assert factor * 3.1 == pytest.approx(strength)


def test_an_eighth_of_the_cycles_doubles_the_strength_and_more_cycles_change_nothing():
    assert fatigue.rolled_before_strength(10, 250_000) == pytest.approx(2 * 51)
    assert fatigue.rolled_before_strength(10, 1e9) == pytest.approx(51)


@pytest.mark.parametrize(
    ("mean_load", "cycles", "expected"),
    [
        (0.5, 2e6, 1.5 * 51),
        (0.1, 2e6, 1.7 * 51),
        (1.3, 2e6, 51),
        (0.3, 250_000, 1.7 * 51 * math.sqrt(2)),
        (0.9, 250_000, 2 * 51),
    ],
)
def test_rolled_after_gains_only_within_its_range(mean_load, cycles, expected):
    assert fatigue.rolled_after_strength(10, mean_load, cycles) == pytest.approx(expected)


@pytest.mark.parametrize(("amplitude", "expected"), [(50, math.inf), (76.5, 0.5), (90, 0)])
def test_the_mean_load_that_an_amplitude_allows(amplitude, expected):
    assert fatigue.rolled_after_mean_load(10, amplitude, 2e6) == pytest.approx(expected)
