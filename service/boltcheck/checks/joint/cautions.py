"""Warnings about load cases that take a joint beyond what its calculation models."""

from collections.abc import Sequence

from boltcheck.checks.joint.evaluation import CLAMP, SEPARATION, SLIP, Evaluation
from boltcheck.checks.joint.prepared import PreparedJoint
from boltcheck.checks.worksheet import Worksheet
from boltcheck.refusal import quoted

_WARM = 100.0


def _warn_of_temperature(joint: PreparedJoint, heated: list[Evaluation], sheet: Worksheet) -> None:
    grade = joint.bolt.grade
    if grade.derating and any(case.climate.strength_ratio < 1 for case in heated):
        sheet.lean_on(grade.derating, f"the yield strength of {grade.name} when warm")
    if grade.service_range and any(not case.climate.at_room for case in heated):
        sheet.lean_on(grade.service_range, f"the service range of {grade.name}")
    hot = [c for c in heated if max(c.load.temperature or 0, c.load.bolt_temperature or 0) > _WARM]
    if hot:
        sheet.warn(
            "room_temperature_figures",
            "Limiting pressure, fatigue strength and the strength of the internal thread are "
            "figures for room temperature, and creep is not modelled. Give those that hold at "
            f"the temperature of {quoted(hot[0].load.name)}.",
        )
    if stiff := next((case for case in hot if case.climate.retained == 1), None):
        sheet.warn(
            "moduli_not_reduced",
            f"In {quoted(stiff.load.name)} the moduli are taken as at assembly. Steel loses about "
            "4 % per 100 K, and the preload with it: give bolt_modulus_ratio and "
            "clamp_modulus_ratio.",
        )


def _hangs_on_load_introduction(joint: PreparedJoint, case: Evaluation) -> bool:
    """Whether the clamp load suffices only as long as the bolt takes its share of the load."""
    requirements, demands = joint.requirements, case.demands
    share = joint.stiffness.load_factor * max(case.load.axial, 0.0)
    held, relief = case.service_preload, demands[SEPARATION]
    on_separation = requirements.factors["separation"]
    wanted = max(
        requirements.factors["clamp"] * demands[CLAMP],
        requirements.slip(case.load) * demands[SLIP],
    )
    spare = min(held / on_separation - relief, held - case.lost_clamp - wanted)
    return 0 <= spare < share


def warn_of_loads(joint: PreparedJoint, evaluations: Sequence[Evaluation], sheet: Worksheet) -> str:
    """Returns a sentence for the summary where an assumption decides the verdict."""
    caution = ""
    if opened := next((case for case in evaluations if case.opens), None):
        sheet.warn(
            "joint_opens",
            f"The joint opens in {quoted(opened.load.name)}. From there on the bolt carries the "
            "whole load, and its forces and stresses are estimates.",
        )
    factor = joint.stiffness.load_factor
    for case in evaluations:
        push = -(case.load.axial if case.load.axial_min is None else case.load.axial_min)
        if factor * push > case.service_preload > 0:
            sheet.warn(
                "bolt_goes_slack",
                f"The compression of {quoted(case.load.name)} can unload the bolt entirely, so "
                "that it may work loose. The plates are not checked for that load.",
            )
            break
    if joint.stiffness.introduction and joint.sent.load_introduction is None:
        close = next((c for c in evaluations if _hangs_on_load_introduction(joint, c)), None)
        if close:
            caution = "The clamp load hangs on the assumed load introduction."
            sheet.warn(
                "load_introduction_decides",
                f"In {quoted(close.load.name)} the clamp load suffices only with the assumed load "
                "introduction. A load that enters near the interface relieves the plates more: "
                "give load_introduction.",
            )
    sent = joint.sent.tightening
    unscattered = joint.preloads.slope == 1 and sent.factor is None and joint.by_shigley
    if unscattered and any(c.demands[SEPARATION] or c.demands[SLIP] for c in evaluations):
        caution = "No scatter of the preload is allowed for."
    if heated := [case for case in evaluations if case.climate.bolt_temperature is not None]:
        _warn_of_temperature(joint, heated, sheet)
    return caution
