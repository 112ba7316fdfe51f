"""The load that strips a joint's engaged threads (VDI 2230-1, step R11)."""

from dataclasses import dataclass

from boltcheck.checks.joint.fastener import Fastener
from boltcheck.checks.joint.mate import Mate
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.joint.shank import TIP_PITCHES, Reach
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics import stripping
from boltcheck.units import Dimension

DEEPEST_ENGAGEMENT = 3.0
"""In diameters. Beyond it, more thread carries little more."""

_CHAMFER_PITCHES = 0.8


@dataclass(slots=True)
class EngagedThreads:
    """Areas and strengths are per mm of effective engagement."""

    engagement: float
    ineffective: float
    internal_area: float
    external_area: float
    internal_shear_strength: float
    ratio: float
    dilation: float
    external_bending: float
    internal_bending: float
    internal_strength: float
    external_strength: float
    capacity: float
    breaking_load: float
    least_demand: float
    """The breaking load if the threads must outlast the bolt, or else zero."""

    @property
    def effective(self) -> float:
        return max(0.0, self.engagement - self.ineffective)

    def engagement_for(self, load: float) -> float:
        return load / min(self.internal_strength, self.external_strength) + self.ineffective


def _loosest_fit(bolt: Fastener, sheet: Worksheet) -> stripping.Fit:
    size = bolt.named.standard
    if size and (
        size.major_min
        and size.pitch_diameter_min
        and size.nut_minor_max
        and size.nut_pitch_diameter_max
    ):
        return stripping.Fit(
            size.major_min, size.pitch_diameter_min, size.nut_minor_max, size.nut_pitch_diameter_max
        )
    sheet.warn(
        "estimated_thread_limits",
        f"The catalogue has no limits of size for {bolt.named.name}. Stripping is checked on "
        "those that the tolerance formulas of ISO 965-1 give for 6g/6H.",
    )
    return stripping.estimated_loosest_fit(bolt.thread)


def engaged_threads(
    joint: Joint, bolt: Fastener, mate: Mate, reach: Reach, sheet: Worksheet
) -> EngagedThreads | str:
    """The threads, or what it would take to check them."""
    thread, shear_strength = bolt.thread, mate.substance.shear_strength
    if shear_strength is None:
        return f"The {mate.substance.lacking('shear_strength')}."
    wall = mate.width / thread.diameter
    if wall < stripping.THINNEST_WALL - 1e-9:
        least = sheet.show(stripping.THINNEST_WALL * thread.diameter, Dimension.LENGTH)
        return f"A nut or boss at least {least} wide: how far a thinner one dilates is not known."
    fit = _loosest_fit(bolt, sheet)
    internal_area = stripping.internal_shear_area(thread.pitch, fit)
    external_area = stripping.external_shear_area(thread.pitch, fit)
    if min(internal_area, external_area) <= 0:
        return "A coarser pitch: at their limits of size these threads may not overlap."

    # The chamfers never carry. The bolt's tip does not either, unless it is clear of the nut.
    ineffective = TIP_PITCHES * thread.pitch
    if not mate.tapped:
        ineffective = max(ineffective - reach.protrusion, _CHAMFER_PITCHES * thread.pitch)
    ratio = stripping.strength_ratio(thread, shear_strength, bolt.shear_strength)
    dilation = stripping.dilation_factor(wall)
    external_bending = stripping.external_bending_factor(ratio)
    internal_bending = stripping.internal_bending_factor(ratio)
    internal = dilation * internal_bending * shear_strength * internal_area
    external = dilation * external_bending * bolt.shear_strength * external_area

    usual, why = ("bolt_force", "A nut's height is fixed by its standard")
    if mate.tapped:
        usual, why = "bolt_breaks", "VDI 2230-1, step R11"
    basis = sheet.default(joint.stripping_basis, "stripping_basis", usual, why)
    breaking_load = stripping.STRONGEST_BOLT * bolt.tensile_strength * bolt.area
    return EngagedThreads(
        reach.engagement,
        ineffective,
        internal_area,
        external_area,
        shear_strength,
        ratio,
        dilation,
        external_bending,
        internal_bending,
        internal,
        external,
        min(internal, external) * max(0.0, reach.engagement - ineffective),
        breaking_load,
        breaking_load if basis == "bolt_breaks" else 0.0,
    )
