"""A pattern's load cases as the loads on each of its bolts."""

import math
from collections.abc import Sequence
from dataclasses import replace

from boltcheck.checks.joint.cases import loads_of
from boltcheck.checks.joint.loads import Load
from boltcheck.checks.joint.request import Conditions, LoadCase
from boltcheck.checks.pattern.request import LoadState, PatternLoadCase
from boltcheck.checks.pattern.results import BoltLoad, PatternCase
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics.bolt_group import BoltGroup, Loads, UncarriedMoment
from boltcheck.refusal import Refusal
from boltcheck.units import Dimension

Share = tuple[float, float, float]


def _at_centroid(state: LoadState, case: PatternLoadCase, group: BoltGroup) -> Loads:
    loads = Loads(state.fx, state.fy, state.fz, state.mx, state.my, state.mz)
    if (at := case.at) is None:
        return loads
    x, y = group.centroid
    return loads.moved(0 if at.x is None else at.x - x, 0 if at.y is None else at.y - y, at.z)


def _shares(group: BoltGroup, loads: Loads, sheet: Worksheet, pointer: str) -> list[Share]:
    try:
        return group.share(loads)
    except UncarriedMoment as uncarried:
        moment = sheet.show(uncarried.moment, Dimension.TORQUE)
        cause = f"One bolt cannot carry a moment, and this case has {moment} about it. Add bolts"
        if len(group.offsets) > 1:
            cause = (
                "The bolts lie in a single row, which cannot carry a moment about its own line, "
                f"and this case has {moment} about it. Add a bolt off that line"
            )
        instead = "or check one bolt as a joint with eccentricity, bending_moment and torque."
        raise Refusal.at(pointer, f"{cause}, {instead}") from None


def _conditions(cases: Sequence[PatternLoadCase], sheet: Worksheet) -> list[Load]:
    """Each case without its forces, refused where a joint's case would be."""
    stand_ins = [
        LoadCase.model_construct(
            **{name: getattr(case, name) for name in Conditions.model_fields},
            axial_min=None if case.second_state is None else 0.0,
            shear=1.0,
        )
        for case in cases
    ]
    return loads_of(stand_ins, sheet)


def _on_one_bolt(first: Share, second: Share | None, prying: float) -> tuple[BoltLoad, bool]:
    """The load, and whether its shear turns round. The worse of each state counts together."""
    (axial, x, y), lower, reverses = first, None, False
    if second is not None:
        other, other_x, other_y = second
        axial, lower = max(axial, other), min(axial, other)
        lower = max(lower, lower * prying)
        shear, other_shear = math.hypot(x, y), math.hypot(other_x, other_y)
        # At a right angle, rounding must not decide; nor may the noise of an unloaded bolt.
        reverses = min(shear, other_shear) > 1e-9 * max(shear, other_shear) and (
            x * other_x + y * other_y < 1e-9 * shear * other_shear
        )
        if other_shear > shear:
            x, y = other_x, other_y
    return BoltLoad(max(axial, axial * prying), lower, x, y, math.hypot(x, y), None), reverses


def share_loads(
    cases: Sequence[PatternLoadCase], group: BoltGroup, prying: float, sheet: Worksheet
) -> tuple[list[PatternCase], list[Load]]:
    """The cases as results, and the loads of every bolt, case after case."""
    shared, loads = [], []
    for index, (case, base) in enumerate(zip(cases, _conditions(cases, sheet), strict=True)):
        pointer, centred = f"/load_cases/{index}", _at_centroid(case, case, group)
        firsts = _shares(group, centred, sheet, pointer)
        seconds: Sequence[Share | None] = [None] * len(firsts)
        if case.second_state is not None:
            other = _at_centroid(case.second_state, case, group)
            seconds = _shares(group, other, sheet, f"{pointer}/second_state")
        bolts = []
        for first, second in zip(firsts, seconds, strict=True):
            bolt, reverses = _on_one_bolt(first, second, prying)
            bolts.append(bolt)
            loads.append(
                replace(
                    base,
                    axial=bolt.axial,
                    axial_min=bolt.axial_min,
                    shear=bolt.shear,
                    alternating_shear=base.alternating_shear or reverses,
                )
            )
        if case.alternating_shear and not any(bolt.shear for bolt in bolts):
            detail = "This case has no shear or torque. Give its greatest value."
            raise Refusal.at(f"{pointer}/alternating_shear", detail)
        shared.append(PatternCase(base.name, *centred, bolts))
    return shared, loads
