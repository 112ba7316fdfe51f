"""Shearing off of engaged threads (FED-STD-H28/2B areas; Alexander's factors, VDI 2230-1 R11)."""

import math
from dataclasses import dataclass

from boltcheck.mechanics.frusta import TAN_30
from boltcheck.mechanics.threads import Thread

THINNEST_WALL = 1.4
"""s/d below which the dilation of a nut is not known."""

STRONGEST_BOLT = 1.2
"""Rm,max/Rm,min: a thread must outlast the strongest bolt that its grade allows."""


@dataclass(frozen=True, slots=True)
class Fit:
    """The diameters that decide how deeply two threads overlap, in mm."""

    bolt_major: float
    bolt_pitch: float
    nut_minor: float
    nut_pitch: float


def basic_fit(thread: Thread) -> Fit:
    pitch_diameter = thread.pitch_diameter
    return Fit(thread.diameter, pitch_diameter, thread.nut_minor_diameter, pitch_diameter)


def estimated_loosest_fit(thread: Thread) -> Fit:
    """The loosest 6g/6H pair by the tolerance formulas of ISO 965-1, whose tables round them."""
    pitch = thread.pitch
    allowance = 15 + 11 * pitch
    major = 180 * math.pow(pitch, 2 / 3) - 3.15 / math.sqrt(pitch)
    flank = 90 * math.pow(pitch, 0.4) * math.pow(thread.diameter, 0.1)
    minor = 433 * pitch - 190 * math.pow(pitch, 1.22) if pitch < 1 else 230 * math.pow(pitch, 0.7)
    return Fit(
        thread.diameter - (allowance + major) / 1000,
        thread.pitch_diameter - (allowance + flank) / 1000,
        thread.nut_minor_diameter + minor / 1000,
        thread.pitch_diameter + 1.32 * flank / 1000,
    )


def internal_shear_area(pitch: float, fit: Fit) -> float:
    """Area of the internal thread at the bolt's crest, per mm of engagement."""
    tooth = pitch / 2 + TAN_30 * (fit.bolt_major - fit.nut_pitch)
    return math.pi * fit.bolt_major * tooth / pitch


def external_shear_area(pitch: float, fit: Fit) -> float:
    """Area of the bolt's thread at the nut's crest, per mm of engagement.

    >>> m12 = Thread(12, 1.75)
    >>> round(external_shear_area(1.75, basic_fit(m12)) / (math.pi * m12.nut_minor_diameter), 4)
    0.75
    """
    tooth = pitch / 2 + TAN_30 * (fit.bolt_pitch - fit.nut_minor)
    return math.pi * fit.nut_minor * tooth / pitch


def strength_ratio(thread: Thread, internal_strength: float, external_strength: float) -> float:
    """R_S at basic size. Below 1 the internal thread is the weaker."""
    fit = basic_fit(thread)
    internal = internal_strength * internal_shear_area(thread.pitch, fit)
    return internal / (external_strength * external_shear_area(thread.pitch, fit))


def dilation_factor(wall: float) -> float:
    """C1, for a nut or boss that is `wall` = s/d wide, from `THINNEST_WALL` up."""
    return 1.0 if wall >= 1.9 else 3.8 * wall - wall * wall - 2.61


def external_bending_factor(ratio: float) -> float:
    """C2, for the bolt's thread at the strength ratio R_S."""
    if ratio <= 1:
        return 0.897
    r = min(ratio, 2.2)
    return 5.594 - 13.682 * r + 14.107 * r**2 - 6.057 * r**3 + 0.9353 * r**4


def internal_bending_factor(ratio: float) -> float:
    """C3, for the internal thread at the strength ratio R_S."""
    if ratio >= 1:
        return 0.897
    r = max(ratio, 0.4)
    return 0.728 + 1.769 * r - 2.896 * r**2 + 1.296 * r**3
