"""No rounding makes a failure look like a pass."""

from hypothesis import given
from hypothesis import strategies as st

from boltcheck.reports.recorded import RecordedCriterion
from boltcheck.reports.rounding import Rounding, factor, number, towards
from tests.reports.pocket_calculator import work_out

sizes = st.floats(1e-6, 1e9)


@given(sizes, st.sampled_from([1, 1.2, 1.375, 1.5]), st.floats(1e-11, 1e-2), st.booleans())
def test_printed_capacity_over_printed_demand_shows_the_status(capacity, required, gap, holds):
    demand = capacity / required * (1 - gap if holds else 1 + gap)
    ratio, status = capacity / demand, "pass" if holds else "fail"
    criterion = RecordedCriterion("yield", status, ratio, required, "", capacity, demand)
    rounding = Rounding([criterion])
    can, must = (work_out(rounding.quantity(value)) for value in (capacity, demand))
    assert (can / must >= required) == holds
    assert (work_out(factor(criterion)) >= required) == holds
    assert (work_out(rounding.ratio(ratio)) >= required) == holds


@given(sizes, st.sampled_from([1, -1]))
def test_a_number_keeps_four_figures(size, sign):
    assert abs(work_out(number(sign * size)) / (sign * size) - 1) <= 5.001e-4


@given(sizes)
def test_a_limit_is_rounded_to_its_safe_side(limit):
    assert 0.9989 * limit <= work_out(towards(limit, -1)) <= limit
    assert limit <= work_out(towards(limit, 1)) <= 1.0011 * limit
