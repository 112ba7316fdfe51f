"""What the interface asks of the clamp load, and what the bolt bears if it slips (R2, R12)."""

from dataclasses import dataclass

from boltcheck.checks.joint.bending import Bending
from boltcheck.checks.joint.fastener import Fastener
from boltcheck.checks.joint.loads import Duty
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.joint.shank import Reach
from boltcheck.checks.joint.stack import HAIR, LENGTH, Stack
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics.threads import circle_area
from boltcheck.refusal import Refusal
from boltcheck.units import Dimension

_UNTESTED_FRICTION = 0.1
_SHEAR_OF_PROOF = 0.577


@dataclass(slots=True)
class Grip:
    friction: float | None
    clamp_per_shear: float
    clamp_per_torque: float
    sealing_area: float
    required_clamp: float
    shear_area: float | None
    shear_capacity: float
    planes: int | None = None
    friction_radius: float | None = None


def _shear_area(bolt: Fastener, stack: Stack, reach: Reach) -> float:
    """The least section in any plane that could slip.

    The shank counts only if the caller described it: the screw may be threaded to its head.
    """
    thinnest = min([piece.diameter for piece in reach.shank], default=bolt.thread.diameter)
    in_shank = stack.slip_depths and stack.slip_depths[-1] <= reach.shank_length + HAIR
    if not (in_shank and reach.shank_given):
        thinnest = min(thinnest, bolt.thread.minor_diameter)
    return circle_area(thinnest) - circle_area(bolt.bore)


def _sealing_area(joint: Joint, bending: Bending, sheet: Worksheet) -> float:
    if joint.interface.sealing_area is not None:
        return joint.interface.sealing_area
    if bending.geometry is None:
        raise Refusal.at(
            "/interface/sealing_area", "A load case has a pressure: give the area that must seal."
        )
    area = bending.geometry.interface_area
    return sheet.assume("interface.sealing_area", area, "The whole interface", Dimension.AREA)


def _friction(joint: Joint, sheet: Worksheet) -> float:
    if joint.interface.friction is not None:
        return joint.interface.friction
    sheet.warn(
        "interface_friction_assumed",
        f"Slip is checked with an assumed friction of {_UNTESTED_FRICTION}. Oiled or painted faces "
        "can have less, and clean ones more: give interface.friction.",
    )
    source = "VDI 2230-1: the lowest for dry steel; NASA-STD-5020B: the most for untested faces"
    return sheet.assume("interface.friction", _UNTESTED_FRICTION, source)


def grip_of(
    joint: Joint,
    duty: Duty,
    bolt: Fastener,
    stack: Stack,
    reach: Reach,
    bending: Bending,
    sheet: Worksheet,
) -> Grip:
    sent = joint.interface
    sealing_area = _sealing_area(joint, bending, sheet) if duty.sealed else 0.0
    required_clamp = sent.required_clamp or 0.0
    if (sent.slip_planes or 1) > max(1, len(stack.slip_depths)):
        raise Refusal.at(
            "/interface/slip_planes",
            f"These layers meet in {len(stack.slip_depths)} planes, so no more can carry shear.",
        )
    if not (duty.sheared or duty.twisted):
        return Grip(sent.friction, 0.0, 0.0, sealing_area, required_clamp, None, 0.0)

    friction = _friction(joint, sheet)
    planes = sheet.default(sent.slip_planes, "interface.slip_planes", 1, "Single shear")
    per_shear, per_torque, radius = 1 / (planes * friction), 0.0, None
    if duty.twisted:
        widest = joint.outer_diameter or float("inf")
        radius = sheet.default(
            sent.friction_radius,
            "interface.friction_radius",
            (min(bolt.bearing_diameter, widest) + stack.hole) / 4,
            "That of the head's bearing face, the least that the pressure spreads to",
            LENGTH,
        )
        if radius > widest / 2:
            raise Refusal.at("/interface/friction_radius", "This lies outside the outer diameter.")
        per_torque = per_shear / radius
    area = _shear_area(bolt, stack, reach)
    by_shigley = joint.method == "shigley"
    strength = _SHEAR_OF_PROOF * bolt.proof_stress if by_shigley else bolt.shear_strength
    return Grip(
        friction,
        per_shear,
        per_torque,
        sealing_area,
        required_clamp,
        area,
        planes * strength * area,
        planes,
        radius,
    )
