"""The figures of one load case of a joint check."""

from dataclasses import dataclass
from typing import Annotated

from boltcheck.checks.figures import Figure, Formula
from boltcheck.units import Dimension

FORCE, STRESS = Dimension.FORCE, Dimension.STRESS
R2, R3, R4, R8, R9, R12 = (f"VDI 2230-1, step R{step}" for step in (2, 3, 4, 8, 9, 12))

# fmt: off


@dataclass(slots=True)
class CaseResults:
    name: Annotated[str, Figure("Load case")]
    axial: Annotated[float, Figure("External axial load", "F_A", FORCE)]
    axial_min: Annotated[float | None, Figure("Its lower value in a cycle", "F_Au", FORCE)]
    shear: Annotated[float, Figure("Transverse load", "F_Q", FORCE)]
    temperature: Annotated[float | None, Figure("Temperature", "T", Dimension.TEMPERATURE)]
    thermal_preload_change: Annotated[float | None, Figure(
        "Preload gained by temperature, null without expansion data", "ΔF_th", FORCE, Formula(
            "(Σ l_i·α_i·ΔT_P − l_K·α_S·ΔT_S)/(δ_S + δ_P)", R4))]
    service_preload: Annotated[float, Figure(
        "Least preload in service, counting no thermal gain", "F_Vmin", FORCE, Formula(
            "max(0, F_Mmin − F_Z − F_pl + min(0, ΔF_th))", R4))]
    moment_bolt_force: Annotated[float, Figure(
        "Bolt force from the bending moment", "F_SM", FORCE)]
    additional_bolt_force: Annotated[float, Figure(
        "Share of the load that reaches the bolt", "F_SA", FORCE, Formula(
            "{load_factor}·{axial} + {moment_bolt_force}", R3))]
    clamp_relief: Annotated[float, Figure(
        "Share that relieves the plates", "F_PA", FORCE, Formula(
            "(1 − {load_factor})·{axial} + {moment_bolt_force}", R3))]
    opening_clamp: Annotated[float, Figure(
        "Clamp load needed against opening at an edge", "F_KA", FORCE, Formula(
            "(F_A·(a − s_sym) + M_B)·u·A_D/(I_BT + s_sym·u·A_D)", R2))]
    slip_clamp: Annotated[float, Figure("Clamp load needed against slip", "F_KQ", FORCE, Formula(
        "F_Q/(q·µ_T) + M_Y/(q·r_a·µ_T)", R2))]
    sealing_clamp: Annotated[float, Figure("Clamp load needed to seal", "F_KP", FORCE, Formula(
        "A_D·p_i", R2))]
    opens: Annotated[bool, Figure("The joint opens at its least preload")]
    residual_clamp: Annotated[float, Figure(
        "Clamp load left at the least preload", "F_KR", FORCE, Formula(
            "max(0, F_Mmin − F_Z − F_pl + ΔF_th − F_PA)", R12))]
    counted_clamp: Annotated[float, Figure(
        "The same, counting no gain from heat or compression", "F_KRmin", FORCE, Formula(
            "max(0, {service_preload} − (1 − {load_factor})·max(0, {axial})"
            " − {moment_bolt_force})", R12))]
    bolt_force: Annotated[float, Figure(
        "Bolt force at the greatest preload", "F_S", FORCE, Formula(
            "max(0, F_Mmax + ΔF_th + F_SA, F_A + F_KA)", R8))]
    peak_bolt_force: Annotated[float, Figure(
        "The same, counting no relief from cold or compression", "F_Smax", FORCE, Formula(
            "max(F_Mmax + max(0, ΔF_th) + max(0, F_SA), F_A + F_KA)", R8))]
    working_stress: Annotated[float, Figure(
        "Equivalent stress in service", "σ_red,B", STRESS,
        Formula("(max(0, {axial}) + {opening_clamp})/{weakest_area}", R8,
                ("preload_from", "yield")),
        Formula("√(({peak_bolt_force}/{weakest_area})² + 3·{working_torsion}²)", R8))]
    yield_strength_in_service: Annotated[float, Figure(
        "Yield strength at the bolt's temperature", "R_p0.2,T", STRESS)]
    preload_stress: Annotated[float | None, Figure(
        "Stress from the greatest preload, where the load line starts", "σ_i", STRESS)]
    mean_stress: Annotated[float | None, Figure("Mean stress", "σ_m", STRESS)]
    stress_amplitude: Annotated[float | None, Figure(
        "Stress amplitude in the thread, bending included", "σ_a", STRESS, Formula(
            "(σ_max − σ_min)/2", R9))]
    fatigue_strength: Annotated[float | None, Figure(
        "Amplitude that the thread bears", "S_a", STRESS)]
