"""Resiliences of the bolt and the clamped parts, and the load factor that follows."""

import math
from dataclasses import dataclass

from boltcheck.checks.joint.bending import CONCENTRIC, Bending, bending_of, eccentric_geometry
from boltcheck.checks.joint.fastener import Fastener
from boltcheck.checks.joint.loads import Load
from boltcheck.checks.joint.mate import Mate
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.joint.results import ClampFrom, LoadFactorFrom
from boltcheck.checks.joint.shank import Reach
from boltcheck.checks.joint.stack import HAIR, LENGTH, Part, Stack
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics import frusta, resilience
from boltcheck.mechanics.load_introduction import load_introduction_factor
from boltcheck.mechanics.resilience import Cylinder, DeformationBody, Slice
from boltcheck.refusal import Refusal

_USUAL_INTRODUCTION = 0.7
_SAME_MODULUS = 1.05
_WILEMAN_STOUTEST = 2.0


@dataclass(slots=True)
class Springs:
    """The bolt and the clamped parts as two resiliences, in mm/N, and how they were found."""

    pieces: list[tuple[str, Cylinder]]
    bolt: float
    body: DeformationBody | None
    parts: list[Part]
    slices: list[Slice]
    clamp: float
    clamp_from: ClampFrom


@dataclass(slots=True)
class JointStiffness:
    springs: Springs
    tapped_resilience: float
    introduction: float | None
    load_factor: float
    load_factor_from: LoadFactorFrom
    bending: Bending

    def added_force(self, load: Load) -> float:
        """F_SA while the joint is shut, counting no relief from compression."""
        from_moment = self.bending.force_per_moment * load.greatest_moment
        return self.load_factor * max(load.axial, 0.0) + from_moment


def _springs(
    joint: Joint,
    pieces: list[tuple[str, Cylinder]],
    body: DeformationBody,
    parts: list[Part],
    model: ClampFrom,
) -> Springs:
    given_bolt, given_clamp = joint.overrides.bolt_stiffness, joint.overrides.clamp_stiffness
    bolt = 1 / given_bolt if given_bolt else sum([piece.resilience for _, piece in pieces])
    if given_clamp:
        return Springs(pieces, bolt, body, parts, [], 1 / given_clamp, "given")
    slices = body.slices([(part.thickness, part.substance.modulus) for part in parts])
    return Springs(pieces, bolt, body, parts, slices, sum([s.resilience for s in slices]), model)


def _cone_start(joint: Joint, usual: float, hole: float) -> float:
    start = joint.overrides.cone_diameter or usual
    if start <= hole + HAIR:
        raise Refusal.at("/overrides/cone_diameter", "The cone must start wider than the hole.")
    return start


def _in_the_grip(
    bolt: Fastener, reach: Reach, grip: float, thread_diameter: float
) -> list[tuple[str, Cylinder]]:
    pieces = [("shank", piece) for piece in reach.shank]
    if (free := grip - reach.shank_length) > HAIR or not pieces:
        pieces.append(("free thread", Cylinder(free, thread_diameter, bolt.modulus, bolt.bore)))
    return pieces


def _vdi_body(
    joint: Joint, bolt: Fastener, stack: Stack, tapped: bool, sheet: Worksheet
) -> DeformationBody:
    start = _cone_start(joint, bolt.bearing_diameter, stack.hole)
    outer = sheet.default(
        joint.outer_diameter,
        "outer_diameter",
        max(3 * bolt.thread.diameter, *[face.outer for face in stack.faces]),
        "An edge distance of 1.5 d: this project's convention",
        LENGTH,
    )
    surround = sheet.default(
        joint.surround_diameter, "surround_diameter", outer, "The outer diameter", LENGTH
    )
    if surround < outer - HAIR:
        raise Refusal.at("/surround_diameter", "This cannot be less than the outer diameter.")
    one_cone = (joint.overrides.cone_model or ("tapped" if tapped else "through")) == "tapped"
    tangent = resilience.cone_tangent(stack.grip, start, surround, tapped=one_cone)
    if tangent <= 0:
        raise Refusal.at(
            "/layers",
            "The stack is too thin or too narrow for its bearing face: VDI 2230 has no pressure "
            "cone for it. Check the thicknesses, the outer diameter and their unit.",
        )
    return DeformationBody(stack.grip, start, stack.hole, outer, tangent, 1 if one_cone else 2)


def _introduction(joint: Joint, sheet: Worksheet) -> float:
    sent = joint.load_introduction
    if sent is None:
        source = "The largest of VDI 2230-1's joint types, which loads the bolt most"
        return sheet.assume("load_introduction.factor", _USUAL_INTRODUCTION, source)
    if sent.joint_type is None:
        return sent.factor or _USUAL_INTRODUCTION
    source = "The table's first entry, which loads the bolt most"
    return load_introduction_factor(
        sent.joint_type,
        sheet.default(sent.distance_ratio, "load_introduction.distance_ratio", 0.0, source),
        sheet.default(sent.length_ratio, "load_introduction.length_ratio", 0.0, source),
    )


def _physical(load_factor: float, pointer: str) -> float:
    if not 0 <= load_factor < 1:
        raise Refusal.at(
            pointer,
            f"These values give a load factor of {load_factor:.3g}. The method holds only from 0 "
            "to 1, where a load both stretches the bolt and relieves the plates.",
        )
    return load_factor


def vdi_stiffness(
    joint: Joint, bolt: Fastener, mate: Mate, stack: Stack, reach: Reach, sheet: Worksheet
) -> JointStiffness:
    thread, modulus = bolt.thread, bolt.modulus
    nut = resilience.nut_piece(thread, mate.substance.modulus, tapped=mate.tapped)
    pieces = [
        ("head", resilience.head_piece(thread, modulus, bolt.bore, socket=bolt.socket)),
        *_in_the_grip(bolt, reach, stack.grip, thread.minor_diameter),
        ("engaged thread", resilience.engaged_piece(thread, modulus, bolt.bore)),
        ("tapped part" if mate.tapped else "nut", nut),
    ]
    body = _vdi_body(joint, bolt, stack, mate.tapped, sheet)
    springs = _springs(joint, pieces, body, stack.parts, "cones")
    relieved = nut.resilience if mate.tapped else 0.0
    shape, loading, clamping = None, springs.clamp, springs.clamp
    if joint.eccentricity:
        length = resilience.bending_length([piece for _, piece in pieces], thread, modulus)
        shape = eccentric_geometry(
            joint.eccentricity, bolt, stack, mate.tapped, body, springs.clamp, length, sheet
        )
        loading, clamping = shape.loading_resilience, shape.clamping_resilience

    origin: LoadFactorFrom = "given"
    introduction, factor = None, joint.overrides.load_factor
    if factor is None:
        introduction, origin = _introduction(joint, sheet), "eccentric" if shape else "concentric"
        factor = resilience.load_factor(introduction, loading + relieved, springs.bolt, clamping)
        _physical(factor, "/eccentricity" if shape else "/overrides")
    bending = CONCENTRIC
    if shape and joint.eccentricity:
        depth = joint.eccentricity.depth
        bending = bending_of(
            shape, depth, bolt, stack.grip, springs.bolt, introduction or 1, factor
        )
    return JointStiffness(springs, relieved, introduction, factor, origin, bending)


def _wileman(frustum: Springs, body: DeformationBody, joint: Joint, sheet: Worksheet) -> Springs:
    moduli = [part.substance.modulus for part in frustum.parts]
    fault = ""
    if max(moduli) > _SAME_MODULUS * min(moduli):
        fault = "needs parts of one material"
    elif body.hole > _WILEMAN_STOUTEST * body.grip:
        fault = "needs a grip of at least half the bolt's diameter"
    elif body.outer_diameter < body.limit_diameter:
        fault = f"needs parts at least {sheet.show(body.limit_diameter, LENGTH)} wide"
    elif joint.overrides.cone_diameter:
        fault = "has no cone diameter to override"
    if fault:
        raise Refusal.at("/stiffness_model", f'Wileman\'s fit {fault}. Send "frusta".')
    family = max(frustum.parts, key=lambda part: part.thickness).substance.family
    constants = frusta.WILEMAN_CONSTANTS.get(family or "", frusta.WILEMAN_GENERAL)
    clamp = 1 / frusta.wileman_stiffness(min(moduli), body.hole, body.grip, constants)
    return Springs(frustum.pieces, frustum.bolt, None, frustum.parts, [], clamp, "wileman")


def shigley_stiffness(
    joint: Joint, bolt: Fastener, mate: Mate, stack: Stack, reach: Reach, sheet: Worksheet
) -> JointStiffness:
    diameter, grip, parts = bolt.thread.diameter, stack.grip, stack.parts
    if mate.tapped:
        depth = frusta.tapped_grip(reach.engagement, diameter)
        grip, parts = grip + depth, [*parts, Part(mate.substance, depth)]
    start = _cone_start(joint, frusta.WASHER_FACE * diameter, diameter)
    if joint.outer_diameter is None:
        sheet.assume("outer_diameter", "wider than the frusta", "Shigley, chapter 8")
    outer = joint.outer_diameter or math.inf
    body = DeformationBody(grip, start, diameter, outer, frusta.TAN_30, 2)
    pieces = _in_the_grip(bolt, reach, grip, bolt.thread.stress_diameter)
    springs = _springs(joint, pieces, body, parts, "frusta")
    if joint.overrides.clamp_stiffness is None:
        model = sheet.default(joint.stiffness_model, "stiffness_model", "frusta", "Shigley's own")
        if model == "wileman":
            springs = _wileman(springs, body, joint, sheet)
    origin: LoadFactorFrom = "given"
    factor = joint.overrides.load_factor
    if factor is None:
        factor = resilience.load_factor(1, springs.clamp, springs.bolt, springs.clamp)
        factor, origin = _physical(factor, "/layers"), "joint_constant"
    return JointStiffness(springs, 0.0, None, factor, origin, CONCENTRIC)
