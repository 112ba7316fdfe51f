"""A bolt or a load off the axis of the clamped body (VDI 2230-1, steps R2, R3 and R9).

Distances start at that axis and are positive towards the load.
"""

from boltcheck.mechanics.resilience import DeformationBody
from boltcheck.mechanics.threads import circle_area


def rectangle_second_moment(width: float, depth: float) -> float:
    """I = b c³/12."""
    return width * depth**3 / 12


def cone_second_moment(bearing_diameter: float, widest: float) -> float:
    """I_V = 0.147 (D - dW) dW³ D³/(D³ - dW³), with D - dW cancelled.

    >>> round(cone_second_moment(12.3, 18.6))
    2424
    """
    spread = widest**2 + widest * bearing_diameter + bearing_diameter**2
    return 0.147 * (bearing_diameter * widest) ** 3 / spread


def offset_cone_second_moment(body: DeformationBody, bolt_offset: float) -> float:
    """I_Ve = I_V + s_sym² A(D)."""
    own = cone_second_moment(body.bearing_diameter, body.widest)
    return own + bolt_offset**2 * circle_area(body.widest)


def body_second_moment(body: DeformationBody, cone: float, sleeve: float) -> float:
    """I_Bers: the one second moment that bends as the cones and the sleeve do in series."""
    return body.grip / (body.cones * body.cone_height / cone + body.sleeve_height / sleeve)


def bending_compliance(body: DeformationBody, layers: list[tuple[float, float]]) -> float:
    """l_K/E_P of `layers`, given as (thickness, modulus), in mm/MPa.

    Each slice is weighted by its share of the body's axial resilience, so that a soft layer at
    the narrow end of a cone counts for more than one in the middle.
    """
    parts = body.slices(layers)
    shape = sum(part.resilience * layers[part.layer][1] for part in parts)
    return body.grip * sum(part.resilience for part in parts) / shape


def edge_clamp_per_moment(
    edge: float, bolt_offset: float, area: float, second_moment: float
) -> float:
    """u A_D/(I_BT + s_sym u A_D): clamp load that keeps the edge at `edge` shut, per N·mm.

    >>> round(5000 * (9.6 - 0.5) * edge_clamp_per_moment(6, 0.5, 208.4, 3600))
    13465
    """
    return edge * area / (second_moment + bolt_offset * edge * area)


def bending_stress_per_moment(
    compliance: float,
    net_second_moment: float,
    bolt_modulus: float,
    bending_length: float,
    stress_diameter: float,
) -> float:
    """(l_K/l_ers)(E_S/E_P) d_S/(2 I): the thread's bending stress per N·mm on the joint."""
    return compliance * bolt_modulus / bending_length * stress_diameter / (2 * net_second_moment)
