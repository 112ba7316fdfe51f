"""The calculation of a bolt check."""

from boltcheck.checks.answer import Outcome
from boltcheck.checks.bolt.criteria import rate_bolt, warn_of_tiny_clamp, warn_of_unusual_preload
from boltcheck.checks.bolt.request import BoltRequest
from boltcheck.checks.bolt.results import BoltResults, PreloadFrom
from boltcheck.checks.fields import given
from boltcheck.checks.friction import resolve_friction
from boltcheck.checks.heads import (
    refuse_unseated_head,
    resolve_head,
    seat_friction,
    standard_bearing_diameter,
    standard_hole_diameter,
)
from boltcheck.checks.kind import Kind
from boltcheck.checks.strength import Basis, resolve_strength
from boltcheck.checks.thread_size import resolve_thread
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics import tightening
from boltcheck.refusal import Refusal


def _preload(request: BoltRequest, lever: float, proof_load: float) -> tuple[float, PreloadFrom]:
    match request.preload, request.torque, request.proof_fraction:
        case float(preload), None, None:
            return preload, "preload"
        case None, float(torque), None:
            return torque / lever, "torque"
        case None, None, float(fraction):
            return fraction * proof_load, "proof_fraction"
    stated = given(request, "preload", "torque", "proof_fraction")
    raise Refusal.at(
        f"/{stated[-1]}" if stated else "/preload",
        f"Give {'only ' if stated else ''}one of preload, torque and proof_fraction.",
    )


def run(request: BoltRequest, sheet: Worksheet) -> Outcome[BoltResults]:
    named = resolve_thread(request.thread, sheet, "/thread")
    thread = named.geometry
    head = resolve_head(request.head, named, sheet, "/head")
    basis: Basis = sheet.default(
        request.strength_basis, "strength_basis", "nominal", "As in the usual bolt spreadsheet"
    )
    strength = resolve_strength(request.grade, named, head, basis, sheet, "/grade")
    proof_stress = strength.proof_stress(sheet)
    proof_load = proof_stress * thread.stress_area

    bearing = request.bearing_diameter
    bearing = bearing or standard_bearing_diameter(head, named, sheet, "bearing_diameter")
    hole = request.hole_diameter or standard_hole_diameter(named, sheet, "hole_diameter")
    at_fault = "/hole_diameter" if request.hole_diameter else "/bearing_diameter"
    refuse_unseated_head(thread.diameter, hole, bearing, sheet, at_fault)
    friction_diameter = tightening.friction_diameter(bearing, hole)
    in_thread, under_head = resolve_friction(request, thread, friction_diameter, sheet)
    if request.nut_factor is None:
        under_head = seat_friction(head, named, under_head, sheet)
    levers = tightening.torque_levers(thread, in_thread, under_head, friction_diameter)

    preload, preload_from = _preload(request, levers.total, proof_load)
    tension = preload / thread.stress_area
    section = tightening.Section(thread.stress_diameter)
    torsion = tightening.tightening_torsion(preload, thread, section, in_thread)

    results = BoltResults(
        thread=named.name,
        thread_form="unified" if thread.unified else "metric",
        grade=strength.grade.name,
        head=head.type,
        strength_basis=basis,
        preload_from=preload_from,
        torque_model="nut_factor" if request.nut_factor else "friction",
        diameter=thread.diameter,
        pitch=thread.pitch,
        pitch_diameter=thread.pitch_diameter,
        stress_area=thread.stress_area,
        stress_diameter=thread.stress_diameter,
        yield_strength=strength.yield_strength,
        tensile_strength=strength.tensile_strength,
        proof_stress=proof_stress,
        proof_load=proof_load,
        bearing_diameter=bearing,
        hole_diameter=hole,
        friction_diameter=friction_diameter,
        thread_friction=in_thread,
        head_friction=under_head,
        nut_factor=request.nut_factor or levers.total / thread.diameter,
        preload=preload,
        proof_fraction=request.proof_fraction or preload / proof_load,
        torque=request.torque or preload * levers.total,
        pitch_torque=preload * levers.pitch,
        thread_friction_torque=preload * levers.thread_friction,
        head_friction_torque=preload * levers.head_friction,
        tensile_stress=tension,
        torsional_stress=torsion,
        equivalent_stress=tightening.equivalent_stress(tension, torsion),
        safety_factor=strength.yield_strength / tension,
    )
    required = sheet.default(
        request.required_safety_factor, "required_safety_factor", 1.5, "Usual for static loads"
    )
    if request.torque and not given(request, "friction", "thread_friction", "nut_factor"):
        message = "The preload from a torque hangs on friction, which was assumed. Give friction."
        sheet.warn("friction_assumed", message)
    caution = warn_of_unusual_preload(results, sheet) or warn_of_tiny_clamp(
        request.required_preload, strength.yield_strength * results.stress_area, sheet
    )
    return Outcome(results, rate_bolt(results, required, request.required_preload, sheet), caution)


BOLT = Kind(
    name="bolt",
    title="Check a bolt",
    description="One bolt at its preload: stress area, stress, safety factor and torque. It knows "
    "nothing of the loads on the joint; the joint check does.",
    request=BoltRequest,
    results=BoltResults,
    run=run,
    examples={
        "A preload, in SI units": {
            "thread": "M12x1.75",
            "grade": "10.9",
            "preload": 45000,
            "friction": 0.15,
            "required_safety_factor": 1.5,
        },
        "A torque that must give a clamp force": {
            "thread": "M14x2",
            "grade": "10.9",
            "torque": 116,
            "nut_factor": 0.1643,
            "required_preload": "50 kN",
            "reference": {"part_number": "SUS-101", "revision": "B"},
        },
        "An inch bolt": {
            "units": "us",
            "thread": "1/2-13 UNC",
            "grade": "SAE Grade 8",
            "proof_fraction": 0.7,
            "nut_factor": 0.2,
        },
    },
)
