"""Numbers as an engineer writes them, but never so that a failing value looks like a pass."""

import math
from collections.abc import Iterable
from decimal import Decimal

from boltcheck.checks.answer import factor_text
from boltcheck.reports.recorded import RecordedCriterion

FIGURES = 4
GROUP = "\u202f"
"""A narrow space between thousands: a comma or a point would have two readings."""
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_ALL_FIGURES = 17


def _is_plain(value: float) -> bool:
    return 1e-3 <= abs(value) < 1e7


def _digits(value: float, figures: int) -> str:
    """Text that `float` reads. No digit before the point is rounded away."""
    if not _is_plain(value):
        return f"{value:.{figures - 1}e}"
    return f"{value:.{max(0, figures - 1 - math.floor(math.log10(abs(value))))}f}"


def number(value: float, figures: int = FIGURES) -> str:
    """
    >>> [number(x).replace(GROUP, " ") for x in (84.2665, 12.0, 63217.4, -2.9512e-6, 0)]
    ['84.27', '12', '63 217', '−2.951×10⁻⁶', '0']
    """
    if value == 0:
        return "0"
    digits, _, power = _digits(abs(value), figures).partition("e")
    whole, _, decimals = digits.partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", GROUP)
    text = f"{whole}.{decimals}".rstrip("0").removesuffix(".")
    if power:
        text += "×10" + str(int(power)).translate(_RAISED)
    return f"−{text}" if value < 0 else text


def quiet(value: float) -> float:
    """A force, length, stress or torque without the noise that floats leave in place of zero."""
    return 0.0 if abs(value) < 1e-9 else value


def exact(value: float) -> str:
    """A number that the caller typed, with all its figures."""
    return number(value, 15)


def towards(value: float, side: int) -> str:
    """A limit, rounded up (1) or down (-1) so that the printed value is still within it.

    >>> towards(90.412, 1), towards(135.48, -1), towards(120.0, 1)
    ('90.42', '135.4', '120')
    """
    nearest = Decimal(_digits(value, FIGURES))
    if (Decimal(repr(value)) - nearest) * side > 0:
        nearest += side * Decimal(1).scaleb(int(nearest.as_tuple().exponent))
    return exact(float(nearest))


def with_unit(text: str, unit: str) -> str:
    return f"{text}\xa0{unit}" if unit else text


def pair_figures(criterion: RecordedCriterion) -> int:
    """How many figures it takes for capacity over demand, as printed, to show the status.

    >>> pair_figures(RecordedCriterion("yield", "fail", 1.49995, 1.5, "", 900, 600.02))
    5
    """
    capacity, demand = criterion.capacity, criterion.demand
    if capacity is None or demand is None:
        return FIGURES
    for figures in range(FIGURES, _ALL_FIGURES + 1):
        can, must = (float(_digits(value, figures)) for value in (capacity, demand))
        if criterion.safety_factor is None or must <= 0:
            if (can == must) == (capacity == demand):
                return figures
        elif (can / must >= criterion.required) == (criterion.safety_factor >= criterion.required):
            return figures
    return FIGURES


def factor(criterion: RecordedCriterion) -> str:
    if criterion.safety_factor is None:
        return "no load" if criterion.is_unloaded else "–"
    return factor_against(criterion.safety_factor, criterion.required)


def factor_against(value: float, required: float) -> str:
    return number(value) if value >= 1000 else factor_text(value, required)


class Rounding:
    """Rounds the figures of one record. One that decides a criterion is printed as it is there."""

    def __init__(self, criteria: Iterable[RecordedCriterion]) -> None:
        self._figures: dict[float | None, int] = {}
        self._limits: dict[float | None, set[float]] = {}
        for criterion in criteria:
            for value in (criterion.capacity, criterion.demand):
                self._figures[value] = max(pair_figures(criterion), self._figures.get(value, 0))
            self._limits.setdefault(criterion.safety_factor, set()).add(criterion.required)

    def quantity(self, value: float) -> str:
        return number(value, self._figures.get(value, FIGURES))

    def ratio(self, value: float, *limits: float) -> str:
        """A pure number, visibly on its own side of 1 and of each limit.

        >>> Rounding([]).ratio(1.00002), Rounding([]).ratio(1.49996, 1.5)
        ('1.00002', '1.49996')
        """
        lines = [1.0, *limits, *self._limits.get(value, ())]
        lines = [line for line in lines if abs(value - line) > 1e-13]
        for figures in range(FIGURES, _ALL_FIGURES):
            shown = float(_digits(value, figures))
            if all((shown - line) * (value - line) > 0 for line in lines):
                break
        return number(value, figures)
