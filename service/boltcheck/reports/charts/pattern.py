"""A pattern's bolts, with the forces on them in the worst load case."""

import math
from typing import TYPE_CHECKING

from boltcheck.reports.charts.chart import (
    BLUE,
    INK,
    PALE_BLUE,
    QUIET,
    RED,
    SMALL,
    Chart,
    legend_below,
    scale_for,
)
from boltcheck.reports.recorded import RecordedCheck
from boltcheck.reports.scope import Scope
from boltcheck.units import Dimension

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NUMBERED = 24
# The longest arrow as a share of the pattern's size, and a marker's area in points squared.
_ARROW, _LARGEST_MARKER = 0.3, 330


def bolt_forces(check: RecordedCheck) -> Chart | None:
    results, name = Scope.of(check), check.results.get("worst_load_case")
    case = next((c for c in results.items("load_cases") if c.values.get("name") == name), None)
    places = [found for bolt in results.items("bolts") if (found := bolt.numbers("x", "y"))]
    bolts = case.items("bolts") if case else []
    loads = [found for bolt in bolts if (found := bolt.numbers("axial", "shear_x", "shear_y"))]
    if not places or len(loads) != len(places):
        return None
    (xs, ys), (axial, shear_x, shear_y) = zip(*places, strict=True), zip(*loads, strict=True)
    tension, shear = max(0, *axial), max(map(math.hypot, shear_x, shear_y))
    force = scale_for(check, Dimension.FORCE, max(tension, shear))
    failing = {i for i, bolt in enumerate(bolts) if (bolt.numbers("margin") or [1])[0] < 1}
    size = max(max(xs) - min(xs), max(ys) - min(ys)) or 1.0
    crowding = min(1.0, 12 / len(xs))
    greatest = max(map(abs, axial)) or 1.0
    areas = [(0.12 + 0.88 * abs(f) / greatest) * _LARGEST_MARKER * crowding + 4 for f in axial]
    reach = _ARROW * size * max(0.2, math.sqrt(crowding)) / (shear or 1.0)
    tips = [
        (x + u * reach, y + v * reach) for x, y, u, v in zip(xs, ys, shear_x, shear_y, strict=True)
    ]

    def draw(axes: "Axes") -> None:
        for pulled, fill, label in (
            (True, PALE_BLUE, f"Tension, to {force.show(tension)}"),
            (False, "white", "No tension"),
        ):
            if chosen := [i for i, f in enumerate(axial) if (f > 1e-9 * greatest) == pulled]:
                x, y, area = ([values[i] for i in chosen] for values in (xs, ys, areas))
                axes.scatter(x, y, area, fc=fill, ec=BLUE, lw=0.8)
                axes.plot([], [], "o", mfc=fill, mec=BLUE, ms=9, label=label)
        if shear:
            axes.quiver(
                xs, ys, shear_x, shear_y, color=INK, angles="xy", scale_units="xy",
                scale=1 / reach, width=0.003 + 0.004 * crowding, minlength=0,
            )  # fmt: skip
            axes.plot([], [], color=INK, marker=">", ms=5, label=f"Shear, to {force.show(shear)}")
        if failing:
            x, y = ([values[i] for i in failing] for values in (xs, ys))
            axes.plot(x, y, "X", color=RED, mec="white", ms=4 + 6 * crowding, label="Fails")
        if centroid := results.numbers("centroid_x", "centroid_y"):
            axes.plot(*centroid, "+", color=QUIET, ms=11, label="Centroid")
        for i in range(len(xs)) if len(xs) <= _MOST_NUMBERED else ():
            # On the side away from the arrow.
            away = math.atan2(-shear_y[i], -shear_x[i]) if shear else math.pi / 4
            gap = math.sqrt(areas[i]) / 2 + 8
            axes.annotate(
                str(i + 1), (xs[i], ys[i]), (gap * math.cos(away), gap * math.sin(away)),
                textcoords="offset points", ha="center", va="center", size=SMALL,
            )  # fmt: skip
        axes.update_datalim(
            [(x + s * size, y + s * size) for x, y in places for s in (-0.16, 0.16)]
        )
        axes.update_datalim(tips)
        axes.set_aspect("equal", adjustable="datalim")
        axes.autoscale_view()
        length = check.unit(Dimension.LENGTH)
        axes.set(xlabel=f"x, {length}", ylabel=f"y, {length}")
        axes.locator_params(nbins=5)
        axes.grid()
        legend_below(axes)

    description = (
        f"Load case “{name}”: arrows are shear, up to {force.show(shear)}, and a circle's area is "
        f"the axial load, up to {force.show(tension)} of tension. The worst bolt is number "
        f"{results.value('worst_bolt')}. Bolts that fail in this case: {len(failing) or 'none'}."
    )
    if any(bolt.numbers("axial_min") for bolt in bolts):
        description += " Each bolt is shown in the state of the cycle that loads it more."
    return Chart("pattern", "Bolt forces", description, draw)
