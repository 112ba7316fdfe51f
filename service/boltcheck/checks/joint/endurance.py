"""The stress amplitude that a joint's bolt bears, by either method."""

import math
from dataclasses import dataclass

from boltcheck.checks.joint.fastener import Fastener
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.joint.results import FatigueModel, ThreadModel
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics import fatigue
from boltcheck.mechanics.fatigue import FailureLine
from boltcheck.units import Dimension

_HOT_DIP_SHARE = 0.8


@dataclass(slots=True)
class ThreadEndurance:
    """VDI 2230-1, step R9. `start` is the preload's stress, and `rise` the mean stress above it."""

    model: ThreadModel
    strength: float
    """For an endless life at any mean stress."""
    diameter: float
    yield_strength: float
    share: float

    def bears(self, start: float, rise: float, amplitude: float, cycles: float | None) -> float:
        if self.model == "given":
            return self.strength
        life = cycles or fatigue.ENDURANCE_CYCLES
        if self.model == "rolled_before":
            return self.share * fatigue.rolled_before_strength(self.diameter, life)
        mean_load = (start + rise) / self.yield_strength
        return self.share * fatigue.rolled_after_strength(self.diameter, mean_load, life)

    def highest_start(
        self, rise: float, amplitude: float, cycles: float | None, required: float
    ) -> float:
        """The preload stress up to which it bears `required` times the amplitude."""
        if self.model != "rolled_after":
            holds = self.bears(0, rise, amplitude, cycles) >= required * amplitude
            return math.inf if holds else 0.0
        mean_load = fatigue.rolled_after_mean_load(
            self.diameter, required * amplitude / self.share, cycles or fatigue.ENDURANCE_CYCLES
        )
        return mean_load * self.yield_strength - rise


@dataclass(slots=True)
class LineEndurance:
    """Shigley's failure lines, with the same two questions."""

    model: FatigueModel
    line: FailureLine
    strength: float
    static_strength: float

    def bears(self, start: float, rise: float, amplitude: float, cycles: float | None) -> float:
        # Only the load line's direction matters. Without a swing, take that of a load from zero.
        slope = rise / amplitude if amplitude > 1e-12 else 1.0
        return fatigue.line_factor(self.line, self.strength, self.static_strength, start, slope, 1)

    def highest_start(
        self, rise: float, amplitude: float, cycles: float | None, required: float
    ) -> float:
        mean = fatigue.line_mean_stress(
            self.line, self.strength, self.static_strength, required * amplitude
        )
        return mean - required * rise


Endurance = ThreadEndurance | LineEndurance


def endurance_of(joint: Joint, bolt: Fastener, sheet: Worksheet) -> Endurance | None:
    """None where no fatigue strength is known for the bolt."""
    given = joint.bolt.endurance_strength
    if joint.method == "shigley":
        strength = given or bolt.band.endurance_strength
        if strength is None:
            return None
        if given is None:
            source = "Shigley, table 8-17: rolled threads, fully corrected"
            sheet.assume("bolt.endurance_strength", strength, source, Dimension.STRESS)
        line = FailureLine(
            sheet.default(joint.fatigue_line, "fatigue_line", "goodman", "Shigley's usual choice")
        )
        elliptic = line is FailureLine.ASME_ELLIPTIC
        static = bolt.proof_stress if elliptic else bolt.tensile_strength
        return LineEndurance(line.value, line, strength, static)
    diameter, yield_strength = bolt.thread.diameter, bolt.yield_strength
    if given is not None:
        return ThreadEndurance("given", given, diameter, yield_strength, 1.0)
    if bolt.grade.family not in ("steel", "stainless"):
        return None
    rolled = sheet.default(
        joint.bolt.rolled, "bolt.rolled", "before_heat_treatment", "The usual, and weaker, make"
    )
    share = 1.0
    if joint.bolt.coating == "hot_dip_galvanized":
        share = _HOT_DIP_SHARE
        sheet.warn(
            "galvanized_fatigue",
            "The fatigue strength is reduced by 20 % for hot-dip galvanizing. That figure is not "
            "verified; bolt.endurance_strength replaces it.",
        )
    model: ThreadModel = "rolled_before" if rolled == "before_heat_treatment" else "rolled_after"
    strength = share * fatigue.rolled_before_strength(diameter)
    return ThreadEndurance(model, strength, diameter, yield_strength, share)
