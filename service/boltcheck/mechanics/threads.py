"""Basic geometry of 60° fastening threads, metric (ISO 68-1) and unified (ASME B1.1)."""

import math
from dataclasses import dataclass, field


def circle_area(diameter: float) -> float:
    """A = π D²/4."""
    return math.pi / 4 * diameter * diameter


@dataclass(frozen=True, slots=True)
class Thread:
    """A thread at basic size, in mm.

    >>> round(Thread(12, 1.75).stress_area, 2)
    84.27
    >>> round(Thread(12.7, 25.4 / 13, unified=True).stress_area / 25.4**2, 4)
    0.1419
    """

    diameter: float
    pitch: float
    unified: bool = False
    pitch_diameter: float = field(init=False)
    """d2 = D2."""
    minor_diameter: float = field(init=False)
    """d3, the bolt's root."""
    nut_minor_diameter: float = field(init=False)
    """D1."""
    stress_diameter: float = field(init=False)
    """dS. The metric formula would overstate a unified thread's area by 1 to 2 %."""
    stress_area: float = field(init=False)
    """AS, or At for a unified thread."""

    def __post_init__(self) -> None:
        root, stress = (1.299038, 0.9743) if self.unified else (1.226869, 0.938194)
        diameter, pitch, derive = self.diameter, self.pitch, object.__setattr__
        derive(self, "pitch_diameter", diameter - 0.649519 * pitch)
        derive(self, "minor_diameter", diameter - root * pitch)
        derive(self, "nut_minor_diameter", diameter - 1.082532 * pitch)
        derive(self, "stress_diameter", diameter - stress * pitch)
        derive(self, "stress_area", circle_area(self.stress_diameter))

    @property
    def minor_area(self) -> float:
        """Ad3, or the root area Ar of a unified thread."""
        return circle_area(self.minor_diameter)

    @property
    def nominal_area(self) -> float:
        """AN."""
        return circle_area(self.diameter)
