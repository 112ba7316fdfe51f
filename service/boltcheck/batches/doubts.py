"""Passes that rest on a number which was probably meant in another unit."""

from collections.abc import Iterable, Mapping
from typing import Any

_SUSPECTS = {
    "preload_unit_slip": ("preload", "torque"),
    "load_unit_slip": ("axial", "axial_min", "shear"),
}
UNIT_DOUBT = "Incomplete: a number with no unit is implausible. Write its unit."


def unit_in_doubt(request: Mapping[str, Any], warnings: Iterable[Mapping[str, Any]]) -> bool:
    """Whether a check found a number implausible that came without a unit.

    >>> slip = [{"code": "preload_unit_slip"}]
    >>> unit_in_doubt({"preload": 45}, slip), unit_in_doubt({"preload": "45 N"}, slip)
    (True, False)
    """
    return any(_has_bare(request, _SUSPECTS[w["code"]]) for w in warnings if w["code"] in _SUSPECTS)


def _has_bare(value: object, names: tuple[str, ...]) -> bool:
    if isinstance(value, list):
        return any(_has_bare(item, names) for item in value)
    return isinstance(value, dict) and any(
        item != 0 if name in names and isinstance(item, int | float) else _has_bare(item, names)
        for name, item in value.items()
    )
