"""From any number of evaluations to the criteria, each at its worst."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from boltcheck.checks.answer import Criterion, not_checked, rate
from boltcheck.checks.joint.climate import HOTTEST_STEEL
from boltcheck.checks.joint.evaluation import LOADED_CRITERIA, Evaluation
from boltcheck.checks.joint.hints import hint
from boltcheck.checks.joint.prepared import PreparedJoint
from boltcheck.checks.joint.requirements import ALTERNATING_SLIP
from boltcheck.checks.joint.window import PreloadLimits
from boltcheck.checks.worksheet import Worksheet
from boltcheck.units import Dimension

_NEED_STRENGTH = ("yield", "proof_load", "overload", "shear", "thread_stripping")
_NEED_LEAST_PRELOAD = ("separation", "clamp", "slip")
_TEMPERATURE_SOURCE = "The grade's service range"


@dataclass(slots=True)
class Rated:
    criterion: Criterion
    worst: int | None = None
    """Its worst evaluation, by position; None if no load has a say."""


def _required(name: str, joint: PreparedJoint, case: Evaluation) -> float:
    requirements = joint.requirements
    return requirements.slip(case.load) if name == "slip" else requirements.factors[name]


def least_margin(joint: PreparedJoint, case: Evaluation) -> float:
    """The least safety factor over its required one, of the criteria that a load acts on."""
    return min(
        (
            capacity / (demand * _required(name, joint, case))
            for name, capacity, demand in zip(
                LOADED_CRITERIA, case.capacities, case.demands, strict=True
            )
            if demand > 0
        ),
        default=math.inf,
    )


def _worst(slot: int, joint: PreparedJoint, evaluations: Sequence[Evaluation]) -> int | None:
    """The least margin; and of several that have none left, the greatest demand."""
    slips = LOADED_CRITERIA[slot] == "slip"
    worst, least, greatest = None, math.inf, 0.0
    for index, case in enumerate(evaluations):
        if (demand := case.demands[slot]) > 0:
            if slips:
                demand *= joint.requirements.slip(case.load)
            margin = case.capacities[slot] / demand
            if margin < least or (margin == least and demand > greatest):
                worst, least, greatest = index, margin, demand
    return worst


def _lacking_expansion(joint: PreparedJoint) -> str:
    parts = [p.substance for p in joint.stack.parts if p.substance.expansion is None]
    lacking = list(dict.fromkeys(part.lacking("expansion") for part in parts))
    if joint.bolt.expansion is None:
        lacking.insert(0, "expansion of the bolt at /bolt/expansion")
    return f"The thermal {', and the '.join(lacking)}."


def _lacking_strength(joint: PreparedJoint, case: Evaluation, sheet: Worksheet) -> str:
    temperature = sheet.show(case.climate.bolt_temperature or 0, Dimension.TEMPERATURE)
    return (
        f"The yield strength of grade {joint.bolt.grade.name} at {temperature}, in the catalogue."
    )


def _lacking_in_the_parts(
    name: str, joint: PreparedJoint, loaded: bool, hottest: float, sheet: Worksheet
) -> str:
    """Where a part creeps, or is too hot for the catalogue's figures."""
    if name == "preload_loss" or (loaded and name in _NEED_LEAST_PRELOAD):
        return joint.creep_need
    if name == "surface_pressure":
        figure, parts = "limiting_pressure", [face.substance for face in joint.stack.faces]
    elif name == "thread_stripping" and not joint.mate.standard:
        figure, parts = "shear_strength", [joint.mate.substance]
    else:
        return ""
    for part in parts:
        if not part.holds_at(figure, hottest):
            return f"The {part.lacking(figure)}, for {sheet.show(hottest, Dimension.TEMPERATURE)}."
    return ""


def _needs(
    slot: int, joint: PreparedJoint, doubtful: Sequence[Evaluation], cyclic: bool, sheet: Worksheet
) -> str:
    """What keeps a criterion from passing even though nothing known makes it fail."""
    name = LOADED_CRITERIA[slot]
    if name == "fatigue" and cyclic and joint.endurance is None:
        return f"bolt.endurance_strength: none is known for grade {joint.bolt.grade.name}."
    if name == "thread_stripping" and joint.threads is None:
        return joint.threads_need
    if name == "surface_pressure":
        lacking = [
            f.substance.lacking("limiting_pressure") for f in joint.stack.faces if not f.limit
        ]
        if lacking:
            return f"The {', and the '.join(dict.fromkeys(lacking))}."
    for case in doubtful:
        if case.demands[slot] > 0 or name == "preload_loss":
            if not case.climate.expansion_known and name != "shear":
                return _lacking_expansion(joint)
            if not case.climate.strength_known and name in _NEED_STRENGTH:
                return _lacking_strength(joint, case, sheet)
    return ""


def _temperature(
    joint: PreparedJoint, evaluations: Sequence[Evaluation], sheet: Worksheet
) -> Rated:
    grade, needs = joint.bolt.grade, ""
    for index, case in enumerate(evaluations):
        climate = case.climate
        if climate.in_range is False:
            limits = grade.service_range
            lowest, highest = (limits.lowest, limits.highest) if limits else (None, None)
            if highest is None and grade.family == "steel":
                highest = HOTTEST_STEEL
            shown = [
                "no known limit" if limit is None else sheet.show(limit, Dimension.TEMPERATURE)
                for limit in (climate.bolt_temperature, lowest, highest)
            ]
            cure = (
                f"The bolt is at {shown[0]}, and grade {grade.name} serves from {shown[1]} to "
                f"{shown[2]} at most. Choose a grade for this temperature from /v1/grades."
            )
            failed = Criterion("temperature", "fail", None, 1.0, _TEMPERATURE_SOURCE, hint=cure)
            failed.load_case = case.load.name
            return Rated(failed, index)
        if needs:
            continue
        if not climate.expansion_known:
            needs = _lacking_expansion(joint)
        elif climate.in_range is None:
            needs = f"The service range of grade {grade.name}, in the catalogue."
    if needs:
        return Rated(not_checked("temperature", 1.0, _TEMPERATURE_SOURCE, needs))
    return Rated(Criterion("temperature", "pass", None, 1.0, _TEMPERATURE_SOURCE))


def _note_default(criterion: Criterion, joint: PreparedJoint, sheet: Worksheet) -> None:
    name, requirements = criterion.name, joint.requirements
    if criterion.safety_factor is None or name in requirements.given:
        return
    rule = requirements.rules[name]
    factor, source = rule.required, rule.required_source
    if name == "slip":
        factor = criterion.required
        source += ", alternating" if factor == ALTERNATING_SLIP else ", shear in one direction"
    sheet.assume(f"required_factors.{name}", factor, source)


def rate_joint(
    joint: PreparedJoint, evaluations: Sequence[Evaluation], limits: PreloadLimits, sheet: Worksheet
) -> list[Rated]:
    rules, factors = joint.requirements.rules, joint.requirements.factors
    doubtful = [
        case
        for case in evaluations
        if not (case.climate.expansion_known and case.climate.strength_known)
    ]
    cyclic = any(case.swing and case.swing.amplitude for case in evaluations)
    hottest = max([case.climate.part_temperature for case in evaluations])

    def rated(name: str, capacity: float, demand: float, worst: int | None) -> Criterion:
        case, rule = evaluations[worst or 0], rules[name]
        if not demand:
            return Criterion(name, "pass", None, factors[name], rule.source)
        cure = partial(hint, name, joint, case, limits, sheet)
        required = _required(name, joint, case)
        where = None if worst is None else case.load.name
        return rate(name, capacity, demand, rule.dimension, required, rule.source, cure, where)

    # Tightening to yield goes past the elastic limit on purpose.
    stress = 0.0 if joint.preloads.to_yield else joint.preloads.assembly_stress
    found = [Rated(rated("assembly", joint.bolt.yield_strength, stress, None))]
    for slot, name in enumerate(LOADED_CRITERIA):
        if name not in rules:
            continue
        worst = _worst(slot, joint, evaluations)
        if worst is None and name == "clamp":
            continue
        case = evaluations[worst or 0]
        criterion = rated(name, case.capacities[slot], case.demands[slot], worst)
        if criterion.status == "pass" and (
            needs := _needs(slot, joint, doubtful, cyclic, sheet)
            or _lacking_in_the_parts(name, joint, worst is not None, hottest, sheet)
        ):
            criterion, worst = not_checked(name, criterion.required, criterion.source, needs), None
        found.append(Rated(criterion, worst))
    for item in found:
        _note_default(item.criterion, joint, sheet)
    return [*found, _temperature(joint, evaluations, sheet)]
