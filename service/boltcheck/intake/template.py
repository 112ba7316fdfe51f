"""The columns of an empty sheet of checks."""

from dataclasses import dataclass

from boltcheck.intake.fields import FIELDS
from boltcheck.units import Dimension, UnitSystem

_TITLES = {
    "part_number": "Part number",
    "revision": "Revision",
    "assembly": "Assembly",
    "thread": "Thread",
    "grade": "Grade",
    "head": "Head",
    "preload": "Preload",
    "torque": "Tightening torque",
    "proof_fraction": "Proof fraction",
    "friction": "Friction",
    "required_safety_factor": "Required safety factor",
    "required_preload": "Required preload",
    "length": "Bolt length",
    "grip": "Grip length",
    "plate_material": "Plate material",
    "outer_diameter": "Outer diameter",
    "interface_friction": "Interface friction",
    "axial": "External axial load",
    "axial_min": "Min axial load",
    "shear": "Shear load",
    "note": "Note",
}


@dataclass(frozen=True, slots=True)
class TemplateColumn:
    """Format a column that `is_text` as text, or a spreadsheet turns 10.9 and 10-32 into dates."""

    field: str
    header: str
    is_text: bool


def template_columns(system: UnitSystem = UnitSystem.SI) -> tuple[TemplateColumn, ...]:
    """A row that fills the columns up to `required_preload` is a bolt; with later ones, a joint.

    >>> template_columns()[6].header
    'Preload [N]'
    """
    columns = []
    for name, title in _TITLES.items():
        holds = FIELDS[name].holds
        unit = f" [{system.unit(holds).symbol}]" if isinstance(holds, Dimension) else ""
        columns.append(TemplateColumn(name, title + unit, holds == "text"))
    return tuple(columns)
