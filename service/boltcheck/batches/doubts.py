"""Passes that rest on a number which was probably meant in another unit."""

from collections.abc import Iterable, Mapping
from typing import Any

_SUSPECTS = {
    "preload_unit_slip": ("preload", "torque"),
    "load_unit_slip": ("axial", "axial_min", "shear"),
}


def unit_doubt(request: Mapping[str, Any], warnings: Iterable[Mapping[str, Any]]) -> str | None:
    """What to say in place of "Safe", if a number that came without a unit is implausible.

    >>> slip = [{"code": "preload_unit_slip", "message": "It is tiny."}]
    >>> unit_doubt({"preload": 45}, slip), unit_doubt({"preload": "45 N"}, slip)
    ('Incomplete: write the unit of an implausible number. It is tiny.', None)
    """
    for warning in warnings:
        if (names := _SUSPECTS.get(warning["code"])) and _has_bare(request, names):
            return f"Incomplete: write the unit of an implausible number. {warning['message']}"
    return None


def _has_bare(value: object, names: tuple[str, ...]) -> bool:
    if isinstance(value, list):
        return any(_has_bare(item, names) for item in value)
    return isinstance(value, dict) and any(
        item != 0 if name in names and isinstance(item, int | float) else _has_bare(item, names)
        for name, item in value.items()
    )
