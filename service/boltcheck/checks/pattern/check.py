"""The calculation of a pattern check."""

import math
from dataclasses import replace

from boltcheck.checks.answer import Outcome
from boltcheck.checks.joint.assessment import assess
from boltcheck.checks.joint.criteria import least_margin
from boltcheck.checks.joint.evaluation import Evaluation
from boltcheck.checks.joint.loads import Load
from boltcheck.checks.joint.prepared import prepare
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.kind import Kind
from boltcheck.checks.pattern.request import PatternRequest
from boltcheck.checks.pattern.results import PatternResults, PlacedBolt
from boltcheck.checks.pattern.sharing import share_loads
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics.bolt_group import BoltGroup
from boltcheck.refusal import Refusal
from boltcheck.units import Dimension

LENGTH = Dimension.LENGTH


def _between_neighbours(request: PatternRequest, group: BoltGroup, sheet: Worksheet) -> Joint:
    """The joint, no wider than the spacing unless it says so. Bolts that collide are refused."""
    joint, (spacing, first, second) = request.joint, group.closest_pair()
    with sheet.under("joint"):
        alone = prepare(joint, [Load("")], sheet.scratch())
    pair, apart = f"Bolts {first + 1} and {second + 1}", sheet.show(spacing, LENGTH)
    widest = max(alone.bolt.bearing_diameter, *(face.outer for face in alone.stack.faces))
    if spacing < widest:
        layout = "/circle" if request.circle else "/grid" if request.grid else f"/bolts/{second}"
        if spacing < 1e-6:
            raise Refusal.at(layout, f"{pair} are in the same place. Remove or move one.")
        needed = f"their bearing faces are {sheet.show(widest, LENGTH)} wide"
        raise Refusal.at(layout, f"{pair} are {apart} apart, and {needed}. Check the units.")
    body = alone.stiffness.springs.body
    if body is None or spacing >= body.outer_diameter:
        return joint
    if joint.outer_diameter is None and not alone.by_shigley:
        sheet.assume("joint.outer_diameter", spacing, "The least bolt spacing", LENGTH)
        return joint.model_copy(update={"outer_diameter": spacing})
    if joint.outer_diameter is not None:
        sheet.warn(
            "outer_diameter_above_spacing",
            f"{pair} are only {apart} apart, less than joint.outer_diameter. They share their "
            "clamped material, so the plates are softer than calculated.",
        )
    return joint


def _named_with_bolt(case: Evaluation, bolt: int) -> Evaluation:
    return replace(case, load=replace(case.load, name=f"{case.load.name}, bolt {bolt}"))


def run(request: PatternRequest, sheet: Worksheet) -> Outcome[PatternResults]:
    points = request.points()
    group, count = BoltGroup.of(points), len(points)
    sent = _between_neighbours(request, group, sheet)
    prying = sheet.default(request.prying_factor, "prying_factor", 1.0, "A rigid plate")
    sheet.warn(
        "rigid_plate",
        "The loads are shared as by a rigid plate, and prying is not modelled. A plate that bends "
        "loads the nearest bolts more, and levers on them: allow for that with prying_factor.",
    )
    cases, loads = share_loads(request.load_cases, group, prying, sheet)

    with sheet.under("joint"):
        assessed = assess(sent, loads, sheet)
    joint, evaluations, rated = assessed.joint, assessed.evaluations, assessed.rated

    margins = [least_margin(joint, case) for case in evaluations]
    for bolt, margin in zip((b for case in cases for b in case.bolts), margins, strict=True):
        bolt.margin = margin if margin < math.inf else None
    for item in rated:
        item.criterion.bolt = None if item.worst is None else item.worst % count + 1
    # Where the tightening alone governs, all bolts are level, and the most loaded is the worst.
    worst = min(
        range(len(loads)), key=lambda i: (round(margins[i], 9), -loads[i].axial - loads[i].shear)
    )
    governing = dict.fromkeys([worst, *(item.worst for item in rated if item.worst is not None)])
    listed = [_named_with_bolt(evaluations[index], index % count + 1) for index in governing]
    results = PatternResults(
        thread=joint.bolt.named.name,
        grade=joint.bolt.grade.name,
        bolt_count=count,
        bolts=[PlacedBolt(x, y) for x, y in points],
        centroid_x=group.centroid[0],
        centroid_y=group.centroid[1],
        inertia_x=sum(y * y for _, y in group.offsets),
        inertia_y=sum(x * x for x, _ in group.offsets),
        inertia_xy=sum(x * y for x, y in group.offsets),
        prying_factor=prying,
        load_cases=cases,
        worst_bolt=worst % count + 1,
        worst_load_case=loads[worst].name,
        joint=assessed.results(listed),
    )
    where = f'Worst: bolt {results.worst_bolt} in "{results.worst_load_case}".'
    return assessed.outcome(results, where)


_JOINT = {
    "bolt": {"thread": "M12", "grade": "10.9", "length": 55},
    "layers": [{"material": "S355", "thickness": 15}] * 2,
    "washers": True,
    "tightening": {"friction": 0.12, "factor": 1.6},
    "interface": {"friction": 0.2},
}

PATTERN = Kind(
    name="pattern",
    title="Check a bolt pattern",
    description="Shares six load components among equal bolts as a rigid plate would, then runs "
    "the joint check for every bolt in every load case.",
    request=PatternRequest,
    results=PatternResults,
    run=run,
    slow=True,
    examples={
        "A bracket on four bolts": {
            "joint": _JOINT,
            "bolts": [{"x": x, "y": y} for y in (-30, 30) for x in (-50, 50)],
            "load_cases": [{"name": "hoist", "fy": "-4 kN", "at": {"x": 150, "z": 80}}],
        },
        "A flange under a reversing moment": {
            "joint": _JOINT,
            "circle": {"diameter": 200, "count": 8},
            "prying_factor": 1.3,
            "load_cases": [{"name": "sway", "mx": 2500, "mz": 800, "second_state": {"mx": -2500}}],
        },
    },
)
