"""A sweep: its safety factors and its stress over the swept input."""

import math
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from boltcheck.reports.charts.chart import (
    AMBER,
    BLUE,
    INK,
    PALE_RED,
    QUIET,
    Chart,
    Scale,
    legend_below,
    scale_for,
)
from boltcheck.reports.recorded import RecordedCheck, standing_of, words
from boltcheck.reports.scope import Scope
from boltcheck.units import Dimension

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINES = ((BLUE, "-"), (AMBER, "--"), ("#2a7f7f", "-."), ("#6b4c9a", ":"), (QUIET, (0, (6, 2))))
_HIGHEST_MARGIN = 3.0


@dataclass(frozen=True, slots=True)
class _Swept:
    name: str
    scale: Scale
    points: list[Scope]
    values: list[float]
    """In the unit of `scale`, as are the ends of `failing`."""
    failing: list[tuple[float, float]]
    is_incomplete: bool

    @classmethod
    def of(cls, check: RecordedCheck) -> Self | None:
        results = Scope.of(check)
        points = [point for point in results.items("points") if point.numbers("value")]
        if len(points) < 2:
            return None
        values, unit = [point.values["value"] for point in points], results.value("unit") or ""
        scale = Scale(unit)
        if unit == check.unit(Dimension.FORCE):
            scale = scale_for(check, Dimension.FORCE, max(map(abs, values)))
        turns = [found[0] for turn in results.items("turns") if (found := turn.numbers("value"))]
        edges = [scale(value) for value in (values[0], *turns, values[-1])]
        first = 0 if points[0].value("verdict") == "fail" else 1
        failing = [(edges[i], edges[i + 1]) for i in range(first, len(edges) - 1, 2)]
        # Of `load_cases.0.axial`, an axis needs only what follows the number.
        name = words(re.sub(r".*\d\.", "", results.value("input") or "input").replace(".", " "))
        is_incomplete = any(standing_of(point.values) == "incomplete" for point in points)
        return cls(name, scale, points, [scale(value) for value in values], failing, is_incomplete)

    def frame(self, axes: "Axes", label: str) -> None:
        for place, (start, stop) in enumerate(self.failing):
            name = None if place else "The check fails"
            axes.axvspan(start, stop, fc=PALE_RED, ec="#d48781", lw=0, hatch="//", label=name)
        axes.set(xlim=(min(self.values), max(self.values)), ylabel=label)
        axes.set_xlabel(f"{self.name}, {self.scale.unit}".removesuffix(", "))
        axes.locator_params(nbins=5)
        axes.grid()
        legend_below(axes)

    @property
    def outcome(self) -> str:
        said = ["The hatched range fails."] if self.failing else []
        if self.is_incomplete:
            said.append("Points that do not fail may be incomplete: not all could be checked.")
        return " ".join(said) or "Every point passes."


def factors(check: RecordedCheck) -> Chart | None:
    if (swept := _Swept.of(check)) is None:
        return None
    margins: dict[str, list[float]] = {}
    for place, point in enumerate(swept.points):
        for criterion in point.items("criteria"):
            if found := criterion.numbers("safety_factor", "required"):
                line = margins.setdefault(criterion.value("name"), [math.nan] * len(swept.points))
                line[place] = found[0] / found[1]
    least = {name: min(m for m in line if not math.isnan(m)) for name, line in margins.items()}
    shown = sorted(least, key=least.__getitem__)[: len(_LINES)]
    if not shown:
        return None

    def draw(axes: "Axes") -> None:
        for name, (colour, dashes) in zip(shown, _LINES, strict=False):
            axes.plot(swept.values, margins[name], color=colour, ls=dashes, label=words(name))
        axes.axhline(1, color=INK, lw=1, label="Required")
        axes.set_ylim(0, max(_HIGHEST_MARGIN, 1.3 * least[shown[0]]))
        swept.frame(axes, "Factor over required")

    which = f"The {len(shown)} tightest criteria" if len(least) > len(shown) else "Each criterion"
    description = f"{which}, as the safety factor over the required one. {swept.outcome}"
    return Chart("sweep", "Sweep", description, draw)


def stress(check: RecordedCheck) -> Chart | None:
    swept = _Swept.of(check)
    found = [point.numbers("stress", "yield_strength") for point in swept.points] if swept else []
    if swept is None or not all(found):
        return None
    scale = scale_for(check, Dimension.STRESS, 0)
    stresses, strengths = ([scale(pair[side]) for pair in found if pair] for side in (0, 1))

    def draw(axes: "Axes") -> None:
        axes.plot(swept.values, stresses, color=BLUE, lw=2, label="Stress")
        axes.plot(swept.values, strengths, color=INK, ls="--", lw=1.2, label="Yield strength")
        axes.set_ylim(0, 1.1 * max(*stresses, *strengths))
        swept.frame(axes, f"Stress, {scale.unit}")

    description = f"The stress in the bolt against its yield strength. {swept.outcome}"
    return Chart("sweep-stress", "Stress over the sweep", description, draw)
