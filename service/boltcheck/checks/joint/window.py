"""The preloads, and so the torques, between which every criterion holds.

Each criterion is solved for the preload directly. A required factor is at least 1, so the joint
is shut throughout the window and only its linear behaviour counts.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from boltcheck.checks.answer import Criterion
from boltcheck.checks.joint.evaluation import CLAMP, SEPARATION, SLIP, Evaluation
from boltcheck.checks.joint.prepared import PreparedJoint
from boltcheck.checks.joint.results import TorqueWindow
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics.working_stress import largest_preload
from boltcheck.units import Dimension

# Each end lies this far inside, so that it passes after any conversion of units.
_INSIDE = 1e-9
# In N. Where nothing asks for a preload, the window still starts at a torque that can be sent.
_SOME_PRELOAD = 1.0
_WHATEVER_THE_PRELOAD = ("shear", "temperature")


@dataclass(slots=True)
class PreloadLimits:
    """By criterion, the bounds on the greatest assembly preload."""

    floors: dict[str, float]
    ceilings: dict[str, float]
    bare_minimum: float
    """The least preload that the loads need with no safety factor, F_Mmin of step R5."""


def _floors(
    joint: PreparedJoint, evaluations: Sequence[Evaluation]
) -> tuple[dict[str, float], float]:
    requirements, settles = joint.requirements, joint.embedding_loss + joint.yielding_loss
    on_separation, on_clamp = requirements.factors["separation"], requirements.factors["clamp"]
    separation = clamp = slip = bare = cooled = 0.0
    for case in evaluations:
        climate, demands, lost = case.climate, case.demands, case.lost_clamp
        relief, wanted, friction = demands[SEPARATION], demands[CLAMP], demands[SLIP]
        cooled = max(cooled, -climate.mismatch)
        bare = max(bare, climate.preload_for(max(relief, lost + wanted, lost + friction)))
        if relief:
            separation = max(separation, climate.preload_for(on_separation * relief))
        if wanted:
            clamp = max(clamp, climate.preload_for(lost + on_clamp * wanted))
        if friction:
            slip = max(slip, climate.preload_for(lost + requirements.slip(case.load) * friction))
    greatest_for = joint.preloads.greatest_for
    losses = requirements.factors["preload_loss"] * (settles + cooled)
    floors = {"preload_loss": greatest_for(max(losses, _SOME_PRELOAD))}
    for name, settled in (("separation", separation), ("clamp", clamp), ("slip", slip)):
        if settled:
            floors[name] = greatest_for(settled + settles)
    return floors, bare + settles


def _ceilings(joint: PreparedJoint, evaluations: Sequence[Evaluation]) -> dict[str, float]:
    bolt, wrench, required = joint.bolt, joint.preloads.wrench, joint.requirements.factors
    face, threads, endurance = joint.stack.weakest_face, joint.threads, joint.endurance
    twist = joint.torsion_share * wrench.thread_lever, joint.torsion_share * wrench.prevailing_max
    yielding = proof = overload = stripping = fatigue = math.inf
    most_added = 0.0
    for case in evaluations:
        strength, gain = case.climate.strength_ratio, case.climate.gain
        added = case.added_force + gain
        most_added = max(most_added, added)
        allowed = bolt.yield_strength * strength / required["yield"]
        yielding = min(yielding, largest_preload(allowed, bolt.area, added, *twist))
        if joint.by_shigley:
            proof_load = bolt.proof_stress * bolt.area * strength
            proof = min(proof, proof_load / required["proof_load"] - added)
            overload = min(overload, proof_load - gain - required["overload"] * case.added_force)
        if threads:
            stripping = min(
                stripping, threads.capacity * strength / required["thread_stripping"] - added
            )
        if endurance and (swing := case.swing) and swing.closed_amplitude:
            start = endurance.highest_start(
                swing.closed_rise, swing.closed_amplitude, case.load.cycles, required["fatigue"]
            )
            fatigue = min(fatigue, start * bolt.fatigue_area - gain)
    if threads and threads.capacity < required["thread_stripping"] * threads.least_demand:
        stripping = 0.0
    pressure = math.inf
    if face and face.limit:
        borne = face.limit * face.area / required["surface_pressure"]
        pressure = borne - max(0.0, most_added - joint.least_embedding)
    return {
        "assembly": wrench.preload_at(bolt.yield_strength / required["assembly"], bolt),
        "yield": yielding,
        "proof_load": proof,
        "overload": overload,
        "fatigue": fatigue,
        "surface_pressure": pressure,
        "thread_stripping": stripping,
    }


def preload_limits(joint: PreparedJoint, evaluations: Sequence[Evaluation]) -> PreloadLimits:
    floors, bare_minimum = _floors(joint, evaluations)
    return PreloadLimits(floors, _ceilings(joint, evaluations), bare_minimum)


def _none(reason: str) -> TorqueWindow:
    return TorqueWindow(None, None, None, None, reason)


def torque_window(
    joint: PreparedJoint, limits: PreloadLimits, criteria: Sequence[Criterion], sheet: Worksheet
) -> TorqueWindow:
    if joint.preloads.to_yield:
        return _none("The bolt is tightened to yield, not to a torque.")
    below = max(limits.floors, key=limits.floors.__getitem__)
    above = min(limits.ceilings, key=limits.ceilings.__getitem__)
    hopeless = [c.name for c in criteria if c.status == "fail" and c.name in _WHATEVER_THE_PRELOAD]
    if limits.ceilings[above] <= 0:
        hopeless.append(above)
    if hopeless:
        return _none(f"No torque cures {' or '.join(hopeless).replace('_', ' ')}.")
    torque_for = joint.preloads.wrench.torque_for
    lowest = torque_for(limits.floors[below]) * (1 + _INSIDE)
    highest = torque_for(limits.ceilings[above]) * (1 - _INSIDE)
    if lowest > highest:
        needed, allowed = (sheet.show(end, Dimension.TORQUE) for end in (lowest, highest))
        clash = f"{below} needs at least {needed}, and {above} allows at most {allowed}"
        return _none(f"No torque suits every criterion: {clash.replace('_', ' ')}.")
    unchecked = [c.name.replace("_", " ") for c in criteria if c.status == "not_checked"]
    note = f"It leaves out what was not checked: {', '.join(unchecked)}." if unchecked else None
    return TorqueWindow(lowest, highest, below, above, note)
