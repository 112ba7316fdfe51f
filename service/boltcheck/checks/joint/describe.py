"""A joint's calculation, written down as its results."""

from collections.abc import Sequence
from typing import Literal

from boltcheck.checks.joint.case_results import CaseResults
from boltcheck.checks.joint.evaluation import FATIGUE, SLIP, YIELD, Evaluation
from boltcheck.checks.joint.preloads import USUAL_UTILISATION
from boltcheck.checks.joint.prepared import PreparedJoint
from boltcheck.checks.joint.results import (
    BearingFace,
    BoltPiece,
    ClampSlice,
    JointResults,
    StrippingResults,
    TorqueWindow,
)
from boltcheck.checks.joint.window import PreloadLimits
from boltcheck.mechanics.tightening import friction_diameter


def describe_case(joint: PreparedJoint, case: Evaluation) -> CaseResults:
    load, swing, factor = case.load, case.swing, joint.stiffness.load_factor
    shut: Literal["concentric", "eccentric"] = "concentric"
    if joint.stiffness.bending.geometry:
        shut = "eccentric"
    return CaseResults(
        name=load.name,
        axial=load.axial,
        axial_min=load.axial_min,
        shear=load.shear,
        axis_torque=load.torque,
        temperature=load.temperature,
        expansion_force=case.climate.mismatch,
        retained_share=case.climate.retained,
        thermal_preload_change=case.thermal_change if case.climate.expansion_known else None,
        service_preload=case.service_preload,
        moment_bolt_force=case.moment_bolt_force,
        additional_bolt_force=factor * load.axial + case.moment_bolt_force,
        clamp_relief=(1 - factor) * load.axial + case.moment_bolt_force,
        opening_clamp=case.opening_clamp,
        slip_clamp=case.demands[SLIP],
        sealing_clamp=case.sealing_clamp,
        opens=case.opens,
        residual_clamp=case.residual_clamp,
        counted_clamp=case.capacities[SLIP],
        bolt_force=case.bolt_force,
        peak_bolt_force=case.peak_force,
        working_stress=case.demands[YIELD],
        yield_strength_in_service=case.capacities[YIELD],
        preload_stress=swing.start if swing else None,
        mean_stress=swing.start + swing.rise if swing else None,
        swing=("opening" if case.opens else shut) if swing else None,
        stress_amplitude=swing.amplitude if swing else None,
        fatigue_strength=case.capacities[FATIGUE] if swing and joint.endurance else None,
    )


def _stripping(joint: PreparedJoint, evaluations: Sequence[Evaluation]) -> StrippingResults | None:
    threads = joint.threads
    if threads is None:
        return None
    effective, required = threads.effective, joint.requirements.factors["thread_stripping"]
    demand = max([case.stripping_demand for case in evaluations])
    internal_first = threads.internal_strength < threads.external_strength
    return StrippingResults(
        engagement=threads.engagement,
        effective_engagement=effective,
        internal_shear_area=threads.internal_area * effective,
        external_shear_area=threads.external_area * effective,
        internal_shear_strength=threads.internal_shear_strength,
        external_shear_strength=joint.bolt.shear_strength,
        strength_ratio=threads.ratio,
        dilation_factor=threads.dilation,
        external_bending_factor=threads.external_bending,
        internal_bending_factor=threads.internal_bending,
        internal_stripping_load=threads.internal_strength * effective,
        external_stripping_load=threads.external_strength * effective,
        strips_first="internal" if internal_first else "external",
        bolt_breaking_load=threads.breaking_load,
        engagement_to_break_bolt=threads.engagement_for(threads.breaking_load),
        engagement_required=threads.engagement_for(required * demand),
    )


def describe(
    joint: PreparedJoint,
    evaluations: Sequence[Evaluation],
    limits: PreloadLimits,
    window: TorqueWindow,
    listed: Sequence[Evaluation],
) -> JointResults:
    """The figures over all `evaluations`. Only those `listed` appear as load cases."""
    bolt, stack, stiffness, preloads = joint.bolt, joint.stack, joint.stiffness, joint.preloads
    thread, springs, wrench = bolt.thread, stiffness.springs, preloads.wrench
    body, endurance, needed = springs.body, joint.endurance, limits.bare_minimum
    force = max([case.bearing_force for case in evaluations])
    slices = []
    for cut in springs.slices:
        of = springs.parts[cut.layer].substance
        slices.append(
            ClampSlice(of.name, cut.thickness, cut.top, cut.bottom, of.modulus, cut.resilience)
        )
    return JointResults(
        method="shigley" if joint.by_shigley else "vdi2230",
        joint_type="tapped" if joint.mate.tapped else "through",
        thread=bolt.named.name,
        grade=bolt.grade.name,
        diameter=thread.diameter,
        pitch=thread.pitch,
        pitch_diameter=thread.pitch_diameter,
        thread_form="unified" if thread.unified else "metric",
        stress_area=thread.stress_area,
        weakest_diameter=bolt.section.diameter,
        bore=bolt.bore,
        weakest_area=bolt.area,
        yield_strength=bolt.yield_strength,
        tensile_strength=bolt.tensile_strength,
        proof_stress=bolt.proof_stress or None,
        bolt_length=joint.reach.length,
        grip=stack.grip,
        hole_diameter=stack.hole,
        bearing_diameter=bolt.bearing_diameter,
        bolt_pieces=[
            BoltPiece(name, p.length, p.diameter, p.bore, p.modulus, p.resilience)
            for name, p in springs.pieces
        ],
        bolt_resilience=springs.bolt,
        bolt_stiffness=1 / springs.bolt,
        bolt_stiffness_from="given" if joint.sent.overrides.bolt_stiffness else "pieces",
        cone_tangent=body.tangent if body else None,
        cone_limit_diameter=body.limit_diameter if body else None,
        cone_height=body.cone_height if body else None,
        sleeve_height=body.sleeve_height if body else None,
        clamp_slices=slices,
        clamp_resilience=springs.clamp,
        clamp_stiffness=1 / springs.clamp,
        clamp_stiffness_from=springs.clamp_from,
        eccentricity=stiffness.bending.geometry,
        tapped_resilience=stiffness.tapped_resilience,
        load_introduction=stiffness.introduction,
        load_factor=stiffness.load_factor,
        load_factor_from=stiffness.load_factor_from,
        settlement=joint.settlement,
        embedding_loss=joint.embedding_loss,
        yielding_loss=joint.yielding_loss,
        thread_friction=wrench.thread_friction,
        head_friction=wrench.head_friction,
        turned_diameter=wrench.turned_face[0],
        turned_bore=wrench.turned_face[1],
        friction_diameter=friction_diameter(*wrench.turned_face),
        thread_lever=wrench.thread_lever,
        permissible_preload=wrench.preload_at(USUAL_UTILISATION * bolt.yield_strength, bolt),
        preload_from=preloads.origin,
        preload_max=preloads.greatest,
        tightening_factor=preloads.greatest / preloads.least,
        preload_min=preloads.least,
        required_preload_min=needed,
        required_preload_max=preloads.greatest_for(needed),
        settled_preload=preloads.least - joint.embedding_loss - joint.yielding_loss,
        thread_torque=wrench.thread_torque(preloads.greatest),
        assembly_stress=preloads.assembly_stress,
        utilisation=preloads.assembly_stress / bolt.yield_strength,
        prevailing_torque=wrench.prevailing,
        prevailing_torque_max=wrench.prevailing_max,
        torque_tolerance=wrench.tolerance,
        torque=preloads.torque,
        torque_window=window,
        working_torsion=joint.working_torsion,
        fatigue_model=endurance.model if endurance else None,
        endurance_strength=endurance.strength if endurance else None,
        interface_friction=joint.grip.friction,
        slip_planes=joint.grip.planes,
        friction_radius=joint.grip.friction_radius,
        shear_area=joint.grip.shear_area,
        environment_factor=joint.requirements.environment_factor,
        load_cases=[describe_case(joint, case) for case in listed],
        bearing_faces=[
            BearingFace(
                f.name, f.substance.name, f.outer, f.inner, f.area, force, force / f.area, f.limit
            )
            for f in stack.faces
        ],
        stripping=_stripping(joint, evaluations),
    )
