"""Member stiffness as Shigley's Mechanical Engineering Design has it (9th edition, chapter 8)."""

import math

TAN_30 = math.tan(math.radians(30))
"""Slope of the frusta, and of a 60° thread's flank."""

WASHER_FACE = 1.5
"""The frusta start at this many bolt diameters."""

WILEMAN_CONSTANTS = {
    "steel": (0.78715, 0.62873),
    "aluminium": (0.79670, 0.63816),
    "copper": (0.79568, 0.63553),
    "cast_iron": (0.77871, 0.61616),
}
WILEMAN_GENERAL = (0.78952, 0.62914)


def tapped_grip(tapped_depth: float, diameter: float) -> float:
    """How much of a tapped part counts towards the grip, min(t2, d)/2."""
    return min(tapped_depth, diameter) / 2


def wileman_stiffness(
    modulus: float, diameter: float, grip: float, constants: tuple[float, float]
) -> float:
    """km = E d A exp(B d/l), for members of one material. Fitted for d/l up to about 2.

    >>> round(wileman_stiffness(14, 0.625, 1.5, WILEMAN_CONSTANTS["cast_iron"]), 2)
    8.81
    """
    scale, growth = constants
    return modulus * diameter * scale * math.exp(growth * diameter / grip)
