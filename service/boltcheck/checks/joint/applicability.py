"""No input is accepted and then ignored, and no joint leaves its method's range unremarked."""

from functools import cache
from operator import attrgetter

from boltcheck.checks.joint.climate import ROOM
from boltcheck.checks.joint.fastener import Fastener
from boltcheck.checks.joint.loads import Duty
from boltcheck.checks.joint.preloads import TO_YIELD
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.worksheet import Worksheet
from boltcheck.refusal import Fault, Refusal

_ONLY_FOR = {
    "vdi2230": (
        "eccentricity",
        "load_introduction",
        "surround_diameter",
        "bolt.rolled",
        "overrides.cone_model",
    ),
    "shigley": (
        "stiffness_model",
        "fatigue_line",
        "required_factors.proof_load",
        "required_factors.overload",
    ),
}
_REPLACED_BY = {
    "overrides.load_factor": ("load_introduction",),
    "overrides.settlement": ("interface.roughness",),
    "overrides.clamp_stiffness": ("stiffness_model",),
}
_SHAPES_THE_CONE = ("overrides.cone_diameter", "overrides.cone_model", "surround_diameter")
_reader = cache(attrgetter)

# The weakest classes that VDI 2230-1 covers are 8.8 and, in stainless steel, 70.
_VDI_WEAKEST = {"steel": 720.0, "stainless": 700.0}
_VDI_SIZES = (4.0, 39.0)


def _sent(joint: Joint, *fields: str) -> list[str]:
    return [field for field in fields if _reader(field)(joint) is not None]


def _pointer(field: str) -> str:
    return "/" + field.replace(".", "/")


def refuse_unusable(joint: Joint, duty: Duty) -> None:
    """Refuses what the chosen method cannot use, or another field replaces."""
    other = "vdi2230" if joint.method == "shigley" else "shigley"
    switch = f'Only the method "{other}" uses this. Leave it out, or change the method.'
    faults = [Fault(_pointer(field), switch) for field in _sent(joint, *_ONLY_FOR[other])]
    for override in _sent(joint, *_REPLACED_BY):
        replaced = _sent(joint, *_REPLACED_BY[override])
        faults += [Fault(_pointer(f), f"{override} replaces this. Give one.") for f in replaced]
    if joint.method == "shigley":
        if joint.tightening.method in TO_YIELD:
            faults.append(Fault("/tightening/method", 'Tightening to yield needs "vdi2230".'))
        if duty.bent:
            faults.append(Fault("/method", 'A bending moment needs "vdi2230".'))
        if duty.finite_life:
            faults.append(Fault("/method", 'A number of cycles needs "vdi2230".'))
    elif duty.bent and joint.eccentricity is None:
        detail = "A bending moment needs the width and depth of the interface. Give them here."
        faults.append(Fault("/eccentricity", detail))
    if faults:
        raise Refusal(*faults)


def warn_of_unused(joint: Joint, duty: Duty, sheet: Worksheet) -> None:
    """Warns of what is valid, but has no load to act on."""

    def idle(why: str, *fields: str) -> None:
        for field in _sent(joint, *fields):
            sheet.warn("unused_input", f"{field} has no effect: {why}.")

    if not duty.twisted:
        idle("no load case has a torque", "interface.friction_radius")
    if not duty.sealed:
        idle("no load case has a pressure", "interface.sealing_area")
        if not joint.interface.required_clamp:
            idle("no clamp load is required", "required_factors.clamp")
    if not duty.cyclic:
        idle("no load case is cyclic", "bolt.rolled", "bolt.endurance_strength", "fatigue_line")
    assembled = joint.tightening.temperature
    if not duty.heated and (assembled is None or ROOM[0] <= assembled <= ROOM[1]):
        idle("no load case has a temperature", "tightening.temperature", "bolt.expansion")
    if joint.overrides.clamp_stiffness and not joint.eccentricity:
        idle("the clamp stiffness is given", *_SHAPES_THE_CONE)
    if joint.tightening.method in TO_YIELD:
        idle("the bolt is tightened to yield on purpose", "required_factors.assembly")
    if duty.finite_life and joint.bolt.endurance_strength:
        sheet.warn(
            "unused_input", "cycles has no effect: bolt.endurance_strength is used as given."
        )


def warn_of_validity(joint: Joint, bolt: Fastener, sheet: Worksheet) -> None:
    if joint.method == "shigley":
        return
    if bolt.band.tensile_minimum < _VDI_WEAKEST.get(bolt.grade.family, float("inf")):
        sheet.warn(
            "outside_method_range",
            "VDI 2230 is written for steel bolts of class 8.8 to 12.9, and stainless ones of class "
            f"70 and 80. For grade {bolt.grade.name}, confirm the fatigue strength by test.",
        )
    if not _VDI_SIZES[0] <= bolt.thread.diameter <= _VDI_SIZES[1]:
        sheet.warn(
            "outside_method_range",
            f"VDI 2230's tables cover M4 to M39. For {bolt.named.name} its formulas are extended.",
        )
