"""What would cure a failing criterion."""

from boltcheck.checks.joint.evaluation import Evaluation
from boltcheck.checks.joint.prepared import PreparedJoint
from boltcheck.checks.joint.window import PreloadLimits
from boltcheck.checks.worksheet import Worksheet
from boltcheck.units import Dimension

FORCE, LENGTH, STRESS = Dimension.FORCE, Dimension.LENGTH, Dimension.STRESS

# Hints round to four figures. This keeps the rounded value on the side that passes.
_ROUNDING = 1.001
_STRONGER = "Use a larger bolt or a stronger grade."
_CURES = {
    "assembly": f"The bolt yields while it is tightened. {_STRONGER}",
    "yield": _STRONGER,
    "proof_load": _STRONGER,
    "overload": _STRONGER,
    "separation": "Use more or larger bolts, or a way of tightening that scatters less.",
    "clamp": "Use more or larger bolts, or a way of tightening that scatters less.",
    "slip": "Raise the interface friction, use more or larger bolts, or add dowels.",
    "shear": "Use more or larger bolts, or put the shank in the shear plane.",
    "fatigue": "Use a larger or more slender bolt, or a thread rolled after heat treatment.",
    "preload_loss": "Lengthen the grip, smooth the faces, or use fewer layers.",
}


def _retighten(name: str, joint: PreparedJoint, limits: PreloadLimits, sheet: Worksheet) -> str:
    """The preload that would cure this one criterion, if the bolt can take it."""
    preloads = joint.preloads
    if name in limits.floors:
        preload, bound = limits.floors[name] * _ROUNDING, "at least"
        feasible = preload <= limits.ceilings["assembly"]
    else:
        preload, bound = limits.ceilings.get(name, 0.0) / _ROUNDING, "at most"
        feasible = max(limits.floors.values()) < preload < preloads.greatest
    if preloads.to_yield or not feasible:
        return ""
    torque = sheet.show(preloads.wrench.torque_for(preload), Dimension.TORQUE)
    return f" Or tighten to {bound} {sheet.show(preload, FORCE)} ({torque})."


def _losses(joint: PreparedJoint, case: Evaluation, sheet: Worksheet) -> str:
    causes = {
        "embedding": joint.embedding_loss,
        "further yielding": joint.yielding_loss,
        "temperature": -case.thermal_change,
    }
    listed = [f"{sheet.show(loss, FORCE)} to {cause}" for cause, loss in causes.items() if loss > 0]
    least = sheet.show(joint.preloads.least, FORCE)
    return f"The least preload of {least} loses {' and '.join(listed)}. "


def _surface_pressure(joint: PreparedJoint, case: Evaluation, sheet: Worksheet) -> str:
    face = joint.stack.weakest_face
    assert face is not None
    pressure, limit = (
        sheet.show(p, STRESS) for p in (case.bearing_force / face.area, face.limit or 0)
    )
    if face.name.startswith("washer"):
        cure = "Use thicker and wider hardened washers"
    elif face.name.startswith("part"):
        cure = "Use a thicker or wider part there"
    elif face.substance.pointer.startswith("/washers"):
        cure = "Use harder washers"
    else:
        cure = "Add hardened washers"
    return (
        f"The {face.name} presses with {pressure} on {face.substance.name}, which bears {limit}. "
        f"{cure}, a flanged head, or a smaller hole."
    )


def _stripping(joint: PreparedJoint, demand: float, sheet: Worksheet) -> str:
    threads = joint.threads
    assert threads is not None
    needed = threads.engagement_for(demand * joint.requirements.factors["thread_stripping"])
    internal = threads.internal_strength < threads.external_strength
    return (
        f"The {'internal' if internal else 'bolt’s'} thread strips first. Engage at least "
        f"{sheet.show(needed * _ROUNDING, LENGTH)} in place of "
        f"{sheet.show(threads.engagement, LENGTH)}"
        f"{', or use a stronger material or a thread insert' if internal else ''}."
    )


def hint(
    name: str,
    joint: PreparedJoint,
    case: Evaluation,
    limits: PreloadLimits,
    sheet: Worksheet,
) -> str:
    if name == "surface_pressure":
        cure = _surface_pressure(joint, case, sheet)
    elif name == "thread_stripping":
        cure = _stripping(joint, case.stripping_demand, sheet)
    elif name == "preload_loss" or (name in limits.floors and case.service_preload == 0):
        cure = _losses(joint, case, sheet) + _CURES["preload_loss"]
    elif name in ("yield", "proof_load", "overload", "fatigue") and case.opens:
        return "The joint opens, which leaves the bolt the whole load. Cure separation first."
    else:
        cure = _CURES[name]
    return cure + _retighten(name, joint, limits, sheet)
