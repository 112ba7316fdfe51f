"""A joint with everything resolved that does not change from one load case to the next."""

from collections.abc import Sequence
from dataclasses import dataclass

from boltcheck.checks.joint import applicability
from boltcheck.checks.joint.climate import Thermal
from boltcheck.checks.joint.endurance import Endurance, endurance_of
from boltcheck.checks.joint.engagement import EngagedThreads, engaged_threads
from boltcheck.checks.joint.environment import corrosion_allowance
from boltcheck.checks.joint.fastener import Fastener, fastener_of
from boltcheck.checks.joint.grip import Grip, grip_of
from boltcheck.checks.joint.loads import Duty, Load
from boltcheck.checks.joint.mate import Mate, mate_of
from boltcheck.checks.joint.materials import Substance
from boltcheck.checks.joint.preloads import Preloads, preloads_of
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.joint.requirements import Requirements, requirements_of
from boltcheck.checks.joint.shank import Reach, reach_of
from boltcheck.checks.joint.stack import Stack, stack_of
from boltcheck.checks.joint.stiffness import JointStiffness, shigley_stiffness, vdi_stiffness
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics import preload_changes
from boltcheck.mechanics.working_stress import TORSION_LEFT, yielded_capacity
from boltcheck.refusal import Refusal
from boltcheck.units import Dimension

_MACHINED_ROUGHNESS = 25.0
_LEAST_HARDENING = 1.1


@dataclass(slots=True)
class PreparedJoint:
    sent: Joint
    by_shigley: bool
    bolt: Fastener
    mate: Mate
    stack: Stack
    reach: Reach
    stiffness: JointStiffness
    preloads: Preloads
    settlement: float
    embedding_loss: float
    least_embedding: float
    """What the upper limits may count on: shear deepens embedding, but must not help them."""
    yielding_loss: float
    torsion_share: float
    """Torsional stress in service per unit of thread torque."""
    working_torsion: float
    thermal: Thermal
    grip: Grip
    endurance: Endurance | None
    threads: EngagedThreads | None
    threads_need: str
    """What it would take to check stripping, where `threads` is None."""
    creep_need: str
    """What it would take to know the least preload, where a part creeps."""
    requirements: Requirements


def _settlements(
    joint: Joint, duty: Duty, mate: Mate, stack: Stack, sheet: Worksheet
) -> tuple[float, float]:
    """Under the joint's own loads, and under axial load alone."""
    if (stated := joint.overrides.settlement) is not None:
        return stated, stated
    if joint.method == "shigley" and joint.interface.roughness is None:
        sheet.warn(
            "no_embedding",
            "As in the textbook, no preload is lost to embedding. Give interface.roughness to "
            "allow for it, above all in a short grip.",
        )
        sheet.assume("overrides.settlement", 0.0, "Shigley, chapter 8", Dimension.LENGTH)
        return 0.0, 0.0
    roughness = sheet.default(
        joint.interface.roughness,
        "interface.roughness",
        _MACHINED_ROUGHNESS,
        "Ordinary machined faces, Rz 10 to 40 µm",
        Dimension.ROUGHNESS,
    )
    if roughness >= preload_changes.ROUGHEST:
        raise Refusal.at(
            "/interface/roughness",
            "VDI 2230 has embedding values only below Rz 160 µm. Give overrides.settlement.",
        )
    faces = roughness, 1 if mate.tapped else 2, stack.inner_interfaces
    return (
        preload_changes.settlement(*faces, sheared=duty.sheared or duty.twisted),
        preload_changes.settlement(*faces, sheared=False),
    )


def _creep_need(joint: Joint, parts: Sequence[Substance], sheet: Worksheet) -> str:
    soft = next((part for part in parts if part.creeps), None)
    if soft is None or joint.overrides.settlement is not None:
        return ""
    sheet.warn(
        "creep_not_modelled",
        "A polymer or other soft part creeps, and can lose far more preload than the embedding "
        "values of steel allow for. Give overrides.settlement from a test.",
    )
    return f"overrides.settlement, from a test: {soft.name} at {soft.pointer} creeps."


def _thermal(
    joint: Joint,
    duty: Duty,
    bolt: Fastener,
    stack: Stack,
    stiffness: JointStiffness,
    sheet: Worksheet,
) -> Thermal:
    assembled, clamp_growth = 20.0, None
    if duty.heated or joint.tightening.temperature is not None:
        if joint.bolt.expansion is None and bolt.expansion is not None:
            sheet.assume("bolt.expansion", bolt.expansion, "The grade's", Dimension.EXPANSION)
        assembled = sheet.default(
            joint.tightening.temperature,
            "tightening.temperature",
            assembled,
            "Room temperature",
            Dimension.TEMPERATURE,
        )
        known = [p.thickness * a for p in stack.parts if (a := p.substance.expansion) is not None]
        clamp_growth = sum(known) if len(known) == len(stack.parts) else None
    bolt_growth = None if bolt.expansion is None else bolt.expansion * stack.grip
    springs = stiffness.springs
    return Thermal(bolt.grade, assembled, bolt_growth, clamp_growth, springs.bolt, springs.clamp)


def _yielding_loss(
    joint: Joint,
    loads: Sequence[Load],
    bolt: Fastener,
    stiffness: JointStiffness,
    preloads: Preloads,
    thermal: Thermal,
    sheet: Worksheet,
) -> float:
    """A bolt at yield stretches for good under its worst case, and is slacker in all of them."""
    source = "The lowest of VDI 2230-1, step R8"
    hardening = sheet.default(
        joint.tightening.hardening_factor, "tightening.hardening_factor", _LEAST_HARDENING, source
    )
    loss = 0.0
    for load in loads:
        climate = thermal.climate(load)
        strength = hardening * bolt.yield_strength * climate.strength_ratio
        capacity = yielded_capacity(strength, bolt.section, preloads.least_thread_torque)
        added = stiffness.added_force(load) + climate.gain
        loss = max(loss, preloads.least + added - capacity)
    return loss


def prepare(joint: Joint, loads: Sequence[Load], sheet: Worksheet) -> PreparedJoint:
    """Raises Refusal, with pointers into `joint`.

    It takes all of the loads because some of them change the joint for the rest: shear deepens
    embedding, and a bolt tightened to yield stretches.
    """
    duty = Duty.of(loads)
    applicability.refuse_unusable(joint, duty)
    method = sheet.default(joint.method, "method", "vdi2230", "The fuller of the two methods")
    by_shigley = method == "shigley"

    bolt = fastener_of(joint, sheet)
    mate = mate_of(joint, bolt, sheet)
    stack = stack_of(joint, bolt, mate, sheet)
    reach = reach_of(joint, bolt, mate, stack.grip, sheet)
    stiffness = (shigley_stiffness if by_shigley else vdi_stiffness)(
        joint, bolt, mate, stack, reach, sheet
    )
    resiliences = stiffness.springs.bolt, stiffness.springs.clamp
    preloads = preloads_of(joint, bolt, mate, stack, sheet)
    settlement, least_settlement = _settlements(joint, duty, mate, stack, sheet)
    thermal = _thermal(joint, duty, bolt, stack, stiffness, sheet)
    yielding_loss = 0.0
    if preloads.to_yield:
        yielding_loss = _yielding_loss(joint, loads, bolt, stiffness, preloads, thermal, sheet)
    torsion_share = 0.0 if by_shigley else TORSION_LEFT / bolt.section.elastic_modulus

    engaged = engaged_threads(joint, bolt, mate, reach, sheet)
    threads, threads_need = (None, engaged) if isinstance(engaged, str) else (engaged, "")
    unproven = bool(threads and not threads.least_demand and not mate.standard)
    touching = [*(part.substance for part in stack.parts), mate.substance]
    allowance = corrosion_allowance(joint, bolt, touching, sheet)
    applicability.warn_of_unused(joint, duty, sheet)
    applicability.warn_of_validity(joint, bolt, sheet)
    return PreparedJoint(
        sent=joint,
        by_shigley=by_shigley,
        bolt=bolt,
        mate=mate,
        stack=stack,
        reach=reach,
        stiffness=stiffness,
        preloads=preloads,
        settlement=settlement,
        embedding_loss=preload_changes.embedding_loss(settlement, *resiliences),
        least_embedding=preload_changes.embedding_loss(least_settlement, *resiliences),
        yielding_loss=yielding_loss,
        torsion_share=torsion_share,
        working_torsion=torsion_share * preloads.wrench.thread_torque(preloads.greatest),
        thermal=thermal,
        grip=grip_of(joint, duty, bolt, stack, reach, stiffness.bending, sheet),
        endurance=endurance_of(joint, bolt, sheet) if duty.cyclic else None,
        threads=threads,
        threads_need=threads_need,
        creep_need=_creep_need(joint, touching, sheet),
        requirements=requirements_of(joint, allowance, unproven_thread=unproven),
    )
