"""What a load case's temperature does to the preload and to the bolt's strength."""

from dataclasses import dataclass, field
from itertools import pairwise

from boltcheck.catalogue.entries import Grade
from boltcheck.checks.joint.loads import Load
from boltcheck.mechanics.preload_changes import retained_share, thermal_gain

ROOM = (0.0, 40.0)
"""Between these temperatures, in °C, a grade needs no temperature data."""
HOTTEST_STEEL = 550.0
"""In °C. Ordinary bolt steels lose their temper below this, whatever the catalogue leaves open."""


@dataclass(frozen=True, slots=True)
class Climate:
    mismatch: float = 0.0
    """Preload gained by unequal expansion, at the moduli of assembly. Zero if not known."""
    retained: float = 1.0
    """The share of the preload that is left after the moduli fell."""
    strength_ratio: float = 1.0
    bolt_temperature: float | None = None
    expansion_known: bool = True
    strength_known: bool = True
    in_range: bool | None = True
    """Whether the grade serves at this temperature; None if the catalogue does not say."""
    part_temperature: float = 20.0

    @property
    def gain(self) -> float:
        """What the upper limits count of the change in preload: never a loss."""
        return self.mismatch * self.retained if self.mismatch > 0 else 0.0

    @property
    def at_room(self) -> bool:
        return self.bolt_temperature is None or ROOM[0] <= self.bolt_temperature <= ROOM[1]

    def acting_on(self, preload: float) -> float:
        """What becomes of `preload` at this temperature."""
        return (preload + self.mismatch) * self.retained

    def preload_for(self, needed: float) -> float:
        """The preload that leaves `needed` both at this temperature and as assembled."""
        return max(needed, needed / self.retained - self.mismatch)


AS_ASSEMBLED = Climate()


def _strength_ratio(grade: Grade, temperature: float) -> tuple[float, bool]:
    """Yield strength over that at 20 °C, and whether the grade's figures reach this far."""
    if grade.derating is None:
        return 1.0, temperature <= ROOM[1]
    points = grade.derating.points
    if temperature <= points[0].temperature:
        return points[0].yield_ratio, True
    for cooler, hotter in pairwise(points):
        if temperature <= hotter.temperature:
            share = (temperature - cooler.temperature) / (hotter.temperature - cooler.temperature)
            return cooler.yield_ratio + share * (hotter.yield_ratio - cooler.yield_ratio), True
    return points[-1].yield_ratio, False


def _in_range(grade: Grade, temperature: float) -> bool | None:
    limits = grade.service_range
    lowest, highest = (limits.lowest, limits.highest) if limits else (None, None)
    hair = 1e-9  # 302 °F must not miss 150 °C by the last bit.
    if (lowest is not None and temperature < lowest - hair) or (
        highest is not None and temperature > highest + hair
    ):
        return False
    if highest is None and grade.family == "steel" and temperature > HOTTEST_STEEL + hair:
        return False
    if (lowest is None and temperature < ROOM[0]) or (highest is None and temperature > ROOM[1]):
        return None
    return True


@dataclass(frozen=True, slots=True)
class Thermal:
    """A joint's response to temperature. Growths are in mm/K over the clamped length."""

    grade: Grade
    assembly_temperature: float
    bolt_growth: float | None
    clamp_growth: float | None
    bolt_resilience: float
    clamp_resilience: float
    _seen: dict[tuple[float | None, ...], Climate] = field(default_factory=dict)

    def climate(self, load: Load) -> Climate:
        unheated = load.temperature is None and load.bolt_temperature is None
        if unheated and ROOM[0] <= self.assembly_temperature <= ROOM[1]:
            return AS_ASSEMBLED
        key = (
            load.temperature,
            load.bolt_temperature,
            load.bolt_modulus_ratio,
            load.clamp_modulus_ratio,
        )
        if key not in self._seen:
            self._seen[key] = self._climate(load)
        return self._seen[key]

    def _climate(self, load: Load) -> Climate:
        assembled = self.assembly_temperature
        plates = assembled if load.temperature is None else load.temperature
        bolt = plates if load.bolt_temperature is None else load.bolt_temperature
        rises = (self.clamp_growth, plates - assembled), (self.bolt_growth, bolt - assembled)
        known = all(growth is not None or abs(rise) < 1e-9 for growth, rise in rises)
        clamp_growth, bolt_growth = ((growth or 0) * rise if known else 0 for growth, rise in rises)
        resiliences = self.bolt_resilience, self.clamp_resilience
        strength_ratio, strength_known = _strength_ratio(self.grade, bolt)
        return Climate(
            thermal_gain(clamp_growth, bolt_growth, *resiliences),
            retained_share(*resiliences, load.bolt_modulus_ratio, load.clamp_modulus_ratio),
            strength_ratio,
            bolt,
            known,
            strength_known,
            _in_range(self.grade, bolt),
            plates,
        )
