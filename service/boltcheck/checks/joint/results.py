"""The figures of a joint check, in the order of the calculation."""

from dataclasses import dataclass
from typing import Annotated

from boltcheck.checks.figures import Figure, Formula
from boltcheck.checks.joint.case_results import CaseResults
from boltcheck.units import Dimension

LENGTH, AREA, FORCE = Dimension.LENGTH, Dimension.AREA, Dimension.FORCE
STRESS, TORQUE, RESILIENCE = Dimension.STRESS, Dimension.TORQUE, Dimension.RESILIENCE
STIFFNESS, SECOND_MOMENT = Dimension.STIFFNESS, Dimension.SECOND_MOMENT
R3, R4, R5, R6, R7, R10, R11, R13 = (
    f"VDI 2230-1, step R{step}" for step in (3, 4, 5, 6, 7, 10, 11, 13)
)
SHIGLEY, H28 = "Shigley, chapter 8", "FED-STD-H28/2B"

# fmt: off


@dataclass(slots=True)
class BoltPiece:
    name: Annotated[str, Figure("Piece of the bolt")]
    length: Annotated[float, Figure("Length", "l_i", LENGTH)]
    diameter: Annotated[float, Figure("Diameter", "d_i", LENGTH)]
    bore: Annotated[float, Figure("Bore", "d_b", LENGTH)]
    elastic_modulus: Annotated[float, Figure("Elastic modulus", "E", STRESS)]
    resilience: Annotated[float, Figure("Resilience", "δ_i", RESILIENCE, Formula(
        "4·{length}/({elastic_modulus}·π·({diameter}² − {bore}²))", R3))]


@dataclass(slots=True)
class ClampSlice:
    material: Annotated[str, Figure("Cone or sleeve of")]
    thickness: Annotated[float, Figure("Thickness", "l_i", LENGTH)]
    top_diameter: Annotated[float, Figure("Diameter towards the head", "D_a", LENGTH)]
    bottom_diameter: Annotated[float, Figure("Diameter away from the head", "D_b", LENGTH)]
    elastic_modulus: Annotated[float, Figure("Elastic modulus", "E", STRESS)]
    resilience: Annotated[float, Figure("Resilience", "δ_i", RESILIENCE, Formula(
        "∫ 4/(E·π·(D² − d_h²)) dz", R3))]


@dataclass(slots=True)
class EccentricityResults:
    load_offset: Annotated[float, Figure("Offset of the load", "a", LENGTH)]
    bolt_offset: Annotated[float, Figure("Offset of the bolt", "s_sym", LENGTH)]
    edge_distance: Annotated[float, Figure("Distance to the loaded edge", "u", LENGTH)]
    interface_area: Annotated[float, Figure("Interface area", "A_D", AREA)]
    interface_second_moment: Annotated[float, Figure(
        "Second moment of the interface", "I_BT", SECOND_MOMENT)]
    cone_second_moment: Annotated[float, Figure(
        "Second moment of a cone", "I_Ve", SECOND_MOMENT, Formula(
            "0.147·(D − d_W)·d_W³·D³/(D³ − d_W³) + s_sym²·π·D²/4", R3))]
    sleeve_second_moment: Annotated[float, Figure(
        "Second moment of the sleeve", "I_H", SECOND_MOMENT, Formula("b·c_T³/12", R3))]
    body_second_moment: Annotated[float, Figure(
        "Second moment of the clamped body", "I_Bers", SECOND_MOMENT, Formula(
            "{grip}/(({grip} − {sleeve_height})/{cone_second_moment}"
            " + {sleeve_height}/{sleeve_second_moment})", R3))]
    net_second_moment: Annotated[float, Figure(
        "The same without the hole", "I_net", SECOND_MOMENT, Formula(
            "{body_second_moment} − π·{hole_diameter}⁴/64", R3))]
    plate_modulus: Annotated[float, Figure("Modulus of the plates in bending", "E_P", STRESS)]
    clamping_resilience: Annotated[float, Figure(
        "Resilience in eccentric clamping", "δ_P*", RESILIENCE, Formula(
            "{clamp_resilience} + {bolt_offset}²·{grip}/({plate_modulus}·{body_second_moment})",
            R3))]
    loading_resilience: Annotated[float, Figure(
        "Resilience in eccentric loading", "δ_P**", RESILIENCE, Formula(
            "{clamp_resilience} + {load_offset}·{bolt_offset}·{grip}"
            "/({plate_modulus}·{body_second_moment})", R3))]
    bending_length: Annotated[float, Figure("Bending length of the bolt", "l_ers", LENGTH, Formula(
        "E_S·I_3·Σ l_i/(E·I_i)", R3))]


@dataclass(slots=True)
class BearingFace:
    name: Annotated[str, Figure("Bearing face")]
    material: Annotated[str, Figure("Material pressed on")]
    outer_diameter: Annotated[float, Figure("Outer diameter", "d_W", LENGTH)]
    inner_diameter: Annotated[float, Figure("Inner diameter", "D_Ki", LENGTH)]
    area: Annotated[float, Figure("Bearing area", "A_p", AREA, Formula(
        "π/4·({outer_diameter}² − {inner_diameter}²)", R10))]
    force: Annotated[float, Figure("Greatest force on it", "F_p", FORCE)]
    pressure: Annotated[float, Figure("Surface pressure", "p_max", STRESS, Formula(
        "{force}/{area}", R10))]
    limiting_pressure: Annotated[float | None, Figure("Limiting pressure", "p_G", STRESS)]


@dataclass(slots=True)
class StrippingResults:
    engagement: Annotated[float, Figure("Engaged length", "m_ges", LENGTH)]
    effective_engagement: Annotated[float, Figure(
        "The same without chamfers and the bolt's tip", "m_eff", LENGTH)]
    internal_shear_area: Annotated[float, Figure(
        "Shear area of the internal thread", "A_SGM", AREA, Formula(
            "π·d_min·m_eff·(P/2 + (d_min − D_2,max)·tan 30°)/P", H28))]
    external_shear_area: Annotated[float, Figure(
        "Shear area of the bolt's thread", "A_SGS", AREA, Formula(
            "π·D_1,max·m_eff·(P/2 + (d_2,min − D_1,max)·tan 30°)/P", H28))]
    internal_shear_strength: Annotated[float, Figure(
        "Shear strength of the internal thread", "τ_BM", STRESS)]
    external_shear_strength: Annotated[float, Figure("Shear strength of the bolt", "τ_BS", STRESS)]
    strength_ratio: Annotated[float, Figure("Strength ratio at basic size", "R_S", None, Formula(
        "τ_BM·A_SGM/(τ_BS·A_SGS)", R11))]
    dilation_factor: Annotated[float, Figure("Factor for dilation", "C_1")]
    external_bending_factor: Annotated[float, Figure("Factor for the bolt's thread", "C_2")]
    internal_bending_factor: Annotated[float, Figure("Factor for the internal thread", "C_3")]
    internal_stripping_load: Annotated[float, Figure(
        "Load that strips the internal thread", "F_mGM", FORCE, Formula(
            "{dilation_factor}·{internal_bending_factor}·{internal_shear_strength}"
            "·{internal_shear_area}", R11))]
    external_stripping_load: Annotated[float, Figure(
        "Load that strips the bolt's thread", "F_mGS", FORCE, Formula(
            "{dilation_factor}·{external_bending_factor}·{external_shear_strength}"
            "·{external_shear_area}", R11))]
    strips_first: Annotated[str, Figure("Thread that strips first (internal or external)")]
    bolt_breaking_load: Annotated[float, Figure(
        "Breaking load of the strongest bolt", "F_mS", FORCE, Formula(
            "1.2·{tensile_strength}·{weakest_area}", R11))]
    engagement_to_break_bolt: Annotated[float, Figure(
        "Engagement at which the bolt breaks first", "m_ges,B", LENGTH)]
    engagement_required: Annotated[float, Figure(
        "Engagement that the criterion needs", "m_ges,min", LENGTH)]


@dataclass(slots=True)
class TorqueWindow:
    lowest: Annotated[float | None, Figure(
        "Lowest tightening torque at which every criterion holds", "M_A,low", TORQUE)]
    highest: Annotated[float | None, Figure(
        "Highest tightening torque at which every criterion holds", "M_A,high", TORQUE)]
    lowest_set_by: Annotated[str | None, Figure("Criterion that fails below the window")]
    highest_set_by: Annotated[str | None, Figure("Criterion that fails above the window")]
    reason: Annotated[str | None, Figure("Why there is no window, or what it leaves out")]


@dataclass(slots=True)
class JointResults:
    method: Annotated[str, Figure("Method")]
    joint_type: Annotated[str, Figure("Joint (through or tapped)")]
    thread: Annotated[str, Figure("Thread")]
    grade: Annotated[str, Figure("Grade")]
    diameter: Annotated[float, Figure("Nominal diameter", "d", LENGTH)]
    pitch: Annotated[float, Figure("Pitch", "P", LENGTH)]
    pitch_diameter: Annotated[float, Figure("Pitch diameter", "d_2", LENGTH, Formula(
        "{diameter} − 0.649519·{pitch}", "ISO 68-1"))]
    stress_area: Annotated[float, Figure("Stress area of the thread", "A_S", AREA)]
    weakest_area: Annotated[float, Figure("Weakest section of the bolt", "A_0", AREA)]
    yield_strength: Annotated[float, Figure("Minimum yield strength", "R_p0.2", STRESS)]
    tensile_strength: Annotated[float, Figure("Minimum tensile strength", "R_m", STRESS)]
    proof_stress: Annotated[float | None, Figure("Proof stress", "S_p", STRESS)]
    bolt_length: Annotated[float, Figure("Length of the bolt", "l_S", LENGTH)]
    grip: Annotated[float, Figure("Clamped length", "l_K", LENGTH)]
    hole_diameter: Annotated[float, Figure("Hole", "d_h", LENGTH)]
    bearing_diameter: Annotated[float, Figure("Bearing face of the head", "d_W", LENGTH)]

    bolt_pieces: list[BoltPiece]
    bolt_resilience: Annotated[float, Figure("Resilience of the bolt", "δ_S", RESILIENCE, Formula(
        "Σ δ_i", R3, ("bolt_stiffness_from", "pieces")))]
    bolt_stiffness: Annotated[float, Figure("Stiffness of the bolt", "k_b", STIFFNESS, Formula(
        "1/{bolt_resilience}"))]
    bolt_stiffness_from: Annotated[str, Figure("Bolt stiffness from (pieces or given)")]
    cone_tangent: Annotated[float | None, Figure("Slope of the pressure cone", "tan φ")]
    cone_limit_diameter: Annotated[float | None, Figure(
        "Widest that the cone could grow", "D_A,Gr", LENGTH)]
    cone_height: Annotated[float | None, Figure("Height of a cone", "l_V", LENGTH)]
    sleeve_height: Annotated[float | None, Figure("Height of the sleeve", "l_H", LENGTH)]
    clamp_slices: list[ClampSlice]
    clamp_resilience: Annotated[float, Figure(
        "Resilience of the clamped parts", "δ_P", RESILIENCE,
        Formula("Σ δ_i", R3, ("clamp_stiffness_from", "cones")),
        Formula("Σ δ_i", SHIGLEY, ("clamp_stiffness_from", "frusta")),
        Formula("1/(E·d·A·exp(B·d/l))", SHIGLEY, ("clamp_stiffness_from", "wileman")))]
    clamp_stiffness: Annotated[float, Figure(
        "Stiffness of the clamped parts", "k_m", STIFFNESS, Formula("1/{clamp_resilience}"))]
    clamp_stiffness_from: Annotated[str, Figure(
        "Clamp stiffness from (cones, frusta, wileman or given)")]
    eccentricity: EccentricityResults | None
    tapped_resilience: Annotated[float, Figure(
        "Resilience of the tapped part that the load relieves", "δ_PZu", RESILIENCE)]
    load_introduction: Annotated[float | None, Figure("Load introduction factor", "n")]
    load_factor: Annotated[float, Figure(
        "Load factor", "Φ", None,
        Formula("{load_introduction}·({clamp_resilience} + {tapped_resilience})"
                "/({bolt_resilience} + {clamp_resilience})", R3,
                ("load_factor_from", "concentric")),
        Formula("n·(δ_P** + δ_PZu)/(δ_S + δ_P*)", R3, ("load_factor_from", "eccentric")),
        Formula("{bolt_stiffness}/({bolt_stiffness} + {clamp_stiffness})", SHIGLEY,
                ("load_factor_from", "joint_constant")))]
    load_factor_from: Annotated[str, Figure(
        "Load factor from (concentric, eccentric, joint_constant or given)")]

    settlement: Annotated[float, Figure("Settlement of the faces", "f_Z", LENGTH)]
    embedding_loss: Annotated[float, Figure("Preload lost to embedding", "F_Z", FORCE, Formula(
        "{settlement}/({bolt_resilience} + {clamp_resilience})", R4))]
    yielding_loss: Annotated[float, Figure(
        "Preload lost as a bolt tightened to yield stretches under load", "F_pl", FORCE)]
    thread_friction: Annotated[float, Figure("Lowest friction in the thread", "µ_G")]
    head_friction: Annotated[float, Figure("Lowest friction under the turned part", "µ_K")]
    friction_diameter: Annotated[float, Figure("Friction diameter", "D_Km", LENGTH)]
    permissible_preload: Annotated[float, Figure(
        "Preload that uses 90 % of the yield strength", "F_Mzul", FORCE, Formula(
            "0.9·R_p0.2·A_0/√(1 + 3·(M_G/F_M·A_0/W_P)²)", R7))]
    preload_from: Annotated[str, Figure(
        "Preload from (preload, torque, proof_fraction, utilisation or yield)")]
    preload_max: Annotated[float, Figure("Greatest assembly preload", "F_Mmax", FORCE)]
    tightening_factor: Annotated[float, Figure("Scatter of the preload", "α_A")]
    preload_min: Annotated[float, Figure(
        "Least assembly preload", "F_Mmin", FORCE,
        Formula("{preload_max}/{tightening_factor}", R6))]
    required_preload_min: Annotated[float, Figure(
        "Least preload that the loads need, with no safety factor", "F_Mmin,erf", FORCE, Formula(
            "F_Kerf + (1 − Φ)·F_A + F_Z + ΔF_Vth", R5))]
    required_preload_max: Annotated[float, Figure(
        "The same with its scatter", "F_Mmax,erf", FORCE, Formula("α_A·F_Mmin,erf", R6))]
    thread_torque: Annotated[float, Figure("Torque that twists the bolt", "M_G", TORQUE, Formula(
        "{preload_max}·({pitch}/(2·π) + 1.155·{thread_friction}·{pitch_diameter}/2)"
        " + {prevailing_torque_max}", R7))]
    assembly_stress: Annotated[float, Figure(
        "Equivalent stress while tightening", "σ_red,M", STRESS, Formula(
            "√((F_Mmax/A_0)² + 3·(M_G/W_P)²)", R7))]
    utilisation: Annotated[float, Figure("Share of the yield strength used", "ν", None, Formula(
        "{assembly_stress}/{yield_strength}", R7))]
    prevailing_torque: Annotated[float, Figure("Least prevailing torque", "M_Ü,min", TORQUE)]
    prevailing_torque_max: Annotated[float, Figure("Greatest prevailing torque", "M_Ü,max", TORQUE)]
    torque_tolerance: Annotated[float, Figure("Tolerance of the tool", "t")]
    torque: Annotated[float, Figure("Tightening torque", "M_A", TORQUE, Formula(
        "({preload_max}·(0.16·{pitch} + 0.58·{pitch_diameter}·{thread_friction}"
        " + {head_friction}·{friction_diameter}/2) + {prevailing_torque})"
        "/(1 + {torque_tolerance})", R13))]
    torque_window: TorqueWindow

    working_torsion: Annotated[float, Figure("Torsion left in service", "k_τ·τ", STRESS, Formula(
        "0.5·M_G/W_P", "VDI 2230-1, step R8", ("method", "vdi2230")))]
    fatigue_model: Annotated[str | None, Figure(
        "Fatigue by (rolled_before, rolled_after, given, goodman, gerber or asme_elliptic)")]
    endurance_strength: Annotated[float | None, Figure(
        "Endurance strength, as an amplitude", "σ_A", STRESS)]
    interface_friction: Annotated[float | None, Figure("Friction at the interface", "µ_T")]
    shear_area: Annotated[float | None, Figure("Section of the bolt in shear", "A_τ", AREA)]
    environment_factor: Annotated[float, Figure("Allowance for corrosion", "f_env")]
    load_cases: list[CaseResults]
    bearing_faces: list[BearingFace]
    stripping: StrippingResults | None
