import math
from itertools import combinations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from boltcheck.mechanics.bolt_group import BoltGroup, Loads, UncarriedMoment

coordinates = st.integers(-500, 500)
patterns = st.lists(st.tuples(coordinates, coordinates), min_size=3, max_size=12, unique=True)
forces, moments = st.floats(-1e5, 1e5), st.floats(-1e7, 1e7)
loadings = st.builds(Loads, forces, forces, forces, moments, moments, moments)


def in_a_row(points):
    (x0, y0), (x1, y1) = points[:2]
    return all((x1 - x0) * (y - y0) == (y1 - y0) * (x - x0) for x, y in points)


def shares(points, loads, at):
    group = BoltGroup.of(points)
    return group.share(loads.moved(at[0] - group.centroid[0], at[1] - group.centroid[1], at[2]))


@given(patterns, loadings, st.tuples(coordinates, coordinates, coordinates))
def test_all_six_equilibrium_equations_hold(points, loads, at):
    assume(not in_a_row(points))
    total = [0.0] * 6
    for (x, y), (fz, fx, fy) in zip(points, shares(points, loads, at), strict=True):
        x, y, z = x - at[0], y - at[1], -at[2]
        about_load = (fx, fy, fz, y * fz - z * fy, z * fx - x * fz, x * fy - y * fx)
        total = [a + b for a, b in zip(total, about_load, strict=True)]
    assert total[:3] == pytest.approx(loads[:3], abs=1e-2)
    assert total[3:] == pytest.approx(loads[3:], abs=1)


@given(patterns, loadings, st.floats(0, 7), coordinates, coordinates)
def test_moving_and_turning_the_whole_problem_changes_no_force(points, loads, angle, dx, dy):
    assume(not in_a_row(points))

    def turn(x, y):
        return x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)

    moved = [(x + dx, y + dy) for x, y in (turn(*point) for point in points)]
    turned = Loads(*turn(loads.fx, loads.fy), loads.fz, *turn(loads.mx, loads.my), loads.mz)
    before, after = shares(points, loads, (0, 0, 50)), shares(moved, turned, (dx, dy, 50))
    for (axial, *shear), new in zip(before, after, strict=True):
        assert new == pytest.approx((axial, *turn(*shear)), rel=1e-6, abs=1e-2)


@given(st.floats(0, 7))
def test_a_row_at_any_angle_carries_only_the_moment_across_it(angle):
    cos, sin = math.cos(angle), math.sin(angle)
    row = BoltGroup.of([(7 + along * cos, 3 + along * sin) for along in (-100, 0, 100)])
    across = Loads(mx=1e6 * sin, my=-1e6 * cos)
    # Two bolts 200 mm apart make the couple of 1,000 N·m.
    assert [axial for axial, _, _ in row.share(across)] == pytest.approx([-5000, 0, 5000], abs=1e-6)
    with pytest.raises(UncarriedMoment):
        row.share(across._replace(mx=across.mx + 1e3 * cos, my=across.my + 1e3 * sin))


@given(patterns)
def test_the_closest_pair_is_that_of_a_full_search(points):
    distance, first, second = BoltGroup.of(points).closest_pair()
    assert distance == pytest.approx(min(math.dist(*pair) for pair in combinations(points, 2)))
    assert distance == pytest.approx(math.dist(points[first], points[second]))
