"""A part's material, from the catalogue or from the request."""

from dataclasses import dataclass

from boltcheck.catalogue.entries import Family
from boltcheck.checks.joint.part_request import MaterialProperties
from boltcheck.checks.worksheet import Worksheet
from boltcheck.refusal import Refusal


@dataclass(slots=True)
class Substance:
    """A figure that is not known is None, and is never guessed."""

    name: str
    pointer: str
    family: Family | None
    modulus: float
    expansion: float | None = None
    shear_strength: float | None = None
    limiting_pressure: float | None = None

    def lacking(self, figure: str) -> str:
        """For a criterion's `needs`."""
        return f"{figure} of {self.name} at {self.pointer}"


def _listed(name: str, pointer: str, sheet: Worksheet) -> Substance:
    entry = sheet.catalogue.material(name, pointer)
    sheet.lean_on(entry, f"the figures of {entry.name}")
    return Substance(
        entry.name,
        pointer,
        entry.family,
        entry.elastic_modulus,
        entry.expansion,
        entry.shear_strength,
        entry.limiting_pressure,
    )


def substance_of(sent: str | MaterialProperties, pointer: str, sheet: Worksheet) -> Substance:
    if isinstance(sent, str):
        return _listed(sent, pointer, sheet)
    if sent.based_on is not None:
        base = _listed(sent.based_on, f"{pointer}/based_on", sheet)
    elif sent.elastic_modulus is not None:
        base = Substance("the given material", pointer, None, sent.elastic_modulus)
    else:
        raise Refusal.at(
            f"{pointer}/elastic_modulus",
            "Give the elastic modulus, or name a catalogue material in based_on.",
        )
    if sent.tensile_strength or sent.yield_strength:
        sheet.warn(
            "unused_input",
            f"The yield and tensile strength at {pointer} enter no criterion. A part is checked "
            "on its limiting_pressure, and its thread on its shear_strength.",
        )
    return Substance(
        sent.name or base.name,
        pointer,
        sent.family or base.family,
        sent.elastic_modulus or base.modulus,
        base.expansion if sent.expansion is None else sent.expansion,
        sent.shear_strength or base.shear_strength,
        sent.limiting_pressure or base.limiting_pressure,
    )
