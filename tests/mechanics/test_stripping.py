import math

import pytest

from boltcheck.catalogue.shipped import shipped_catalogue
from boltcheck.mechanics import stripping
from boltcheck.mechanics.threads import Thread


def test_at_basic_size_the_internal_thread_shears_on_seven_eighths_of_the_cylinder():
    area = stripping.internal_shear_area(1.75, stripping.basic_fit(Thread(12, 1.75)))
    assert area == pytest.approx(0.875 * math.pi * 12)


def test_estimated_limits_give_nearly_the_areas_of_the_tabulated_ones():
    listed = [t for t in shipped_catalogue().threads if t.major_min and not t.unified]
    assert len(listed) > 30
    for size in listed:
        limits = stripping.Fit(
            size.major_min, size.pitch_diameter_min, size.nut_minor_max, size.nut_pitch_diameter_max
        )
        estimate = stripping.estimated_loosest_fit(Thread(size.diameter, size.pitch))
        for area in (stripping.internal_shear_area, stripping.external_shear_area):
            assert area(size.pitch, estimate) == pytest.approx(area(size.pitch, limits), rel=0.05)


def test_alexanders_factors_are_continuous_where_their_branches_meet():
    assert stripping.dilation_factor(1.9 - 1e-9) == pytest.approx(1)
    assert stripping.external_bending_factor(1 + 1e-9) == pytest.approx(0.897, abs=1e-3)
    assert stripping.internal_bending_factor(1 - 1e-9) == pytest.approx(0.897, abs=1e-3)


def test_alexanders_factors_hold_their_values_beyond_the_fitted_range():
    assert stripping.external_bending_factor(9) == stripping.external_bending_factor(2.2)
    assert stripping.internal_bending_factor(0.01) == stripping.internal_bending_factor(0.4)
