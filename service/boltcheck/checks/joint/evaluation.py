"""One load on a prepared joint: its forces, and each criterion's capacity and demand."""

from dataclasses import dataclass

from boltcheck.checks.joint.climate import Climate
from boltcheck.checks.joint.loads import Load
from boltcheck.checks.joint.prepared import PreparedJoint
from boltcheck.mechanics.tightening import equivalent_stress


@dataclass(slots=True)
class Swing:
    """Stresses in the thread under a cyclic load, in MPa. `rise` is the mean above `start`."""

    start: float
    rise: float
    amplitude: float
    closed_rise: float
    closed_amplitude: float
    """As it would be with enough preload to keep the joint shut."""


@dataclass(slots=True)
class Evaluation:
    """Forces in N, named as in a load case's results. Not frozen, which would double its cost."""

    load: Load
    climate: Climate
    thermal_change: float
    service_preload: float
    moment_bolt_force: float
    added_force: float
    """What the upper limits count of the additional bolt force: never a relief."""
    lost_clamp: float
    """What the lower limits count of the clamp relief: never a gain."""
    opening_clamp: float
    sealing_clamp: float
    residual_clamp: float
    bolt_force: float
    peak_force: float
    bearing_force: float
    swing: Swing | None
    capacities: tuple[float, ...]
    demands: tuple[float, ...]
    """Both in the order of `LOADED_CRITERIA`. A criterion with no load on it has no demand."""

    @property
    def opens(self) -> bool:
        return self.demands[SEPARATION] > self.service_preload * (1 + 1e-12)

    @property
    def stripping_demand(self) -> float:
        """As a load on threads of their full strength."""
        return self.demands[STRIPPING] / self.climate.strength_ratio


LOADED_CRITERIA = (
    "preload_loss",
    "yield",
    "proof_load",
    "overload",
    "separation",
    "clamp",
    "slip",
    "shear",
    "fatigue",
    "surface_pressure",
    "thread_stripping",
)
YIELD, SEPARATION, CLAMP, SLIP, FATIGUE, STRIPPING = map(
    LOADED_CRITERIA.index, ("yield", "separation", "clamp", "slip", "fatigue", "thread_stripping")
)


def _swing(joint: PreparedJoint, load: Load, start: float, opened: float, held: float) -> Swing:
    """`opened` is what the upper load exceeds the least preload `held` by."""
    stiffness, area = joint.stiffness, joint.bolt.fatigue_area
    factor, bending = stiffness.load_factor, stiffness.bending
    upper, lower = load.axial, load.axial if load.axial_min is None else load.axial_min
    first = load.bending_moment
    second = first if load.bending_moment_min is None else load.bending_moment_min
    per_axial = factor / area + bending.stress_per_axial
    per_moment = bending.force_per_moment / area + bending.stress_per_moment
    amplitude = (per_axial * (upper - lower) + per_moment * abs(first - second)) / 2
    mean = (factor * (upper + lower) + bending.force_per_moment * abs(first + second)) / 2
    rise = max(0.0, mean) / area
    if not opened:
        return Swing(start / area, rise, amplitude, rise, amplitude)
    # Whatever the preload cannot hold shut goes to the bolt in full, not by the load factor.
    calmest = min(abs(first), abs(second)) if first * second > 0 else 0.0
    still_open = max(
        0.0,
        (1 - factor + bending.clamp_per_tension) * max(lower, 0.0)
        + (bending.clamp_per_moment + bending.force_per_moment) * calmest
        - held,
    )
    open_rise = max(0.0, mean + (opened + still_open) / 2) / area
    open_amplitude = amplitude + max(0.0, opened - still_open) / (2 * area)
    return Swing(start / area, open_rise, open_amplitude, rise, amplitude)


def evaluate(joint: PreparedJoint, load: Load) -> Evaluation:
    """`load` must be one of those that the joint was prepared for."""
    bolt, preloads, grip = joint.bolt, joint.preloads, joint.grip
    factor, bending = joint.stiffness.load_factor, joint.stiffness.bending
    climate = joint.thermal.climate(load)
    axial, tension = load.axial, load.axial if load.axial > 0 else 0.0

    # R4: the preload in service. A thermal change counts only where it does harm.
    settled = preloads.least - joint.embedding_loss - joint.yielding_loss
    change, gain = climate.acting_on(settled) - settled, climate.gain
    held = settled + change if change < 0 else settled
    held = held if held > 0 else 0.0

    # R2 and R3: how the load divides, and the clamp load that it calls for.
    from_moment = opening_clamp = 0.0
    relief = (1 - factor) * tension
    lost_clamp = relief
    if bending.geometry:
        moment = load.greatest_moment
        from_moment = bending.force_per_moment * moment
        lost_clamp += from_moment
        # Far enough off the axis, a push lifts the opposite edge.
        push = max(0.0, -(axial if load.axial_min is None else load.axial_min))
        tipping = (bending.clamp_per_compression - (1 - factor)) * push
        opening_clamp = max(bending.clamp_per_tension * tension, tipping)
        opening_clamp += bending.clamp_per_moment * moment
        relief = lost_clamp + opening_clamp
    added = factor * tension + from_moment
    counted_clamp = held - lost_clamp if held > lost_clamp else 0.0
    residual = max(settled + change, 0.0) - (1 - factor) * axial - from_moment
    sealing_clamp = load.pressure * grip.sealing_area
    slip_clamp = abs(load.shear) * grip.clamp_per_shear + abs(load.torque) * grip.clamp_per_torque
    wanted_clamp = max(grip.required_clamp, sealing_clamp + opening_clamp if sealing_clamp else 0.0)

    # R8 and R10: the bolt at its greatest preload. An open joint leaves it the whole load.
    preload, whole_load = preloads.greatest, tension + opening_clamp
    warm_preload = max(0.0, climate.acting_on(preload))
    bolt_force = max(warm_preload + factor * axial + from_moment, axial + opening_clamp, 0.0)
    peak = max(preload + gain + added, whole_load)
    bearing_force = max(preloads.peak, preload + gain + added - joint.least_embedding, whole_load)
    if preloads.to_yield:
        stress = whole_load / bolt.area
    else:
        stress = equivalent_stress(peak / bolt.area, joint.working_torsion)

    swing, endured, amplitude = None, 0.0, 0.0
    if load.axial_min is not None or load.bending_moment_min is not None:
        swing = _swing(joint, load, preloads.peak + gain, max(0.0, relief - held), held)
        if joint.endurance:
            amplitude = swing.amplitude
            endured = joint.endurance.bears(swing.start, swing.rise, amplitude, load.cycles)

    strength = climate.strength_ratio
    proof_load = proof_demand = headroom = overload = 0.0
    if joint.by_shigley:
        proof_load, proof_demand = bolt.proof_stress * bolt.area * strength, peak
        headroom = max(0.0, proof_load - preload - gain)
        overload = max(added, whole_load - preload - gain)
    face, threads = joint.stack.weakest_face, joint.threads
    capacities = (
        preloads.least,
        bolt.yield_strength * strength,
        proof_load,
        headroom,
        held,
        counted_clamp,
        counted_clamp,
        grip.shear_capacity * strength,
        endured,
        (face and face.limit) or 0.0,
        threads.capacity * strength if threads else 0.0,
    )
    on_thread = peak if joint.mate.standard else max(peak, preloads.peak)
    demands = (
        joint.embedding_loss + joint.yielding_loss - min(0.0, climate.mismatch),
        stress,
        proof_demand,
        overload,
        relief,
        wanted_clamp,
        slip_clamp,
        abs(load.shear),
        amplitude,
        bearing_force / face.area if face else 0.0,
        max(threads.least_demand * strength, on_thread) if threads else 0.0,
    )
    return Evaluation(
        load,
        climate,
        change,
        held,
        from_moment,
        added,
        lost_clamp,
        opening_clamp,
        sealing_clamp,
        residual if residual > 0 else 0.0,
        bolt_force,
        peak,
        bearing_force,
        swing,
        capacities,
        demands,
    )
