"""Figures that no such material has: a slipped digit, or a data sheet in other units.

These rules hold for a curator's change only. The entries' own models also read stored records,
so they can never be made stricter.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from boltcheck.catalogue.entries import Family, Grade, Material, NamedEntry
from boltcheck.refusal import Fault


@dataclass(frozen=True, slots=True)
class _Extremes:
    """Wide enough for sintered, cast and low-expansion alloys."""

    modulus: tuple[float, float]
    expansion: tuple[float, float]
    strongest: float


_METALS: dict[Family, _Extremes] = {
    "steel": _Extremes((70_000, 250_000), (5e-6, 25e-6), 3_000),
    "stainless": _Extremes((70_000, 250_000), (5e-6, 25e-6), 2_500),
    "cast_iron": _Extremes((50_000, 220_000), (2e-6, 25e-6), 1_800),
    "aluminium": _Extremes((40_000, 140_000), (10e-6, 30e-6), 900),
    "magnesium": _Extremes((30_000, 70_000), (15e-6, 35e-6), 700),
    "titanium": _Extremes((50_000, 180_000), (5e-6, 15e-6), 1_800),
    "nickel": _Extremes((110_000, 260_000), (0, 25e-6), 2_500),
    "copper": _Extremes((50_000, 170_000), (10e-6, 25e-6), 1_700),
}

# Multiples of the tensile strength. Grey iron comes closest: GJL-250 has 1.16 and 3.4.
_OF_TENSILE = {"shear_strength": 1.7, "limiting_pressure": 5}
_NOMINAL_OVER_MINIMUM = 2


def implausible_figures(entry: NamedEntry) -> Iterator[Fault]:
    if isinstance(entry, Grade | Material) and entry.family in _METALS:
        yield from _unlike_its_family(entry)
    if isinstance(entry, Material):
        yield from _beyond_its_tensile_strength(entry)
    if isinstance(entry, Grade):
        yield from _far_above_its_minimum(entry)


def _unlike_its_family(entry: Grade | Material) -> Iterator[Fault]:
    extremes = _METALS[entry.family]
    figures = [
        ("/elastic_modulus", entry.elastic_modulus, extremes.modulus, "MPa"),
        ("/expansion", entry.expansion, extremes.expansion, "1/K"),
        *((at, value, (1, extremes.strongest), "MPa") for at, value in _strengths(entry).items()),
    ]
    for pointer, value, (lowest, highest), unit in figures:
        if value is not None and not lowest <= value <= highest:
            yield Fault(
                pointer,
                f"{value:g} {unit} is outside {lowest:g} to {highest:g}, the range of the family "
                f'{entry.family}. Check its digits and its unit, or use the family "other".',
            )


def _strengths(entry: Grade | Material) -> dict[str, float | None]:
    """By pointer. A grade's other strengths cannot be above these."""
    if isinstance(entry, Material):
        names = ("yield_strength", "tensile_strength", "shear_strength")
        return {f"/{name}": getattr(entry, name) for name in names}
    return {
        f"/bands/{place}/{name}": getattr(band, name)
        for place, band in enumerate(entry.bands)
        for name in ("tensile_nominal", "tensile_minimum")
    }


def _beyond_its_tensile_strength(material: Material) -> Iterator[Fault]:
    """A ceramic or a concrete, of the family "other", does bear many times more in compression."""
    if material.family == "other" or material.tensile_strength is None:
        return
    for name, multiple in _OF_TENSILE.items():
        if (getattr(material, name) or 0) > multiple * material.tensile_strength:
            detail = f"{name} is more than {multiple} times tensile_strength. Check both."
            yield Fault(f"/{name}", detail)


def _far_above_its_minimum(grade: Grade) -> Iterator[Fault]:
    for place, band in enumerate(grade.bands):
        for name in ("yield", "tensile"):
            nominal, minimum = getattr(band, f"{name}_nominal"), getattr(band, f"{name}_minimum")
            if nominal > _NOMINAL_OVER_MINIMUM * minimum:
                yield Fault(
                    f"/bands/{place}/{name}_nominal",
                    f"{name}_nominal is more than {_NOMINAL_OVER_MINIMUM} times {name}_minimum, "
                    "and the bolt check uses the nominal by default. Check both.",
                )
