"""Bodies for the spec's examples of changing the catalogue. Their figures are made up."""

from typing import Any

from boltcheck.catalogue.entries import Grade, Material, NamedEntry
from boltcheck.catalogue.shipped import shipped_catalogue

_BAND = {
    "min_diameter": 5,
    "max_diameter": 24,
    "yield_nominal": 900,
    "yield_minimum": 900,
    "tensile_nominal": 1000,
    "tensile_minimum": 1000,
    "proof_stress": 800,
}
_WEAKER_BANDS = [_BAND | {"yield_nominal": 780, "yield_minimum": 780, "proof_stress": 700}]

NEW: dict[type[NamedEntry], dict[str, Any]] = {
    Grade: {
        "name": "10.9 lot 4711",
        "family": "steel",
        "elastic_modulus": 205000,
        "bands": [_BAND],
        "source": "Inspection certificate 4711",
        "verified": True,
        "reason": "First delivery of this lot",
    },
    Material: {
        "name": "S460 heat 88",
        "family": "steel",
        "elastic_modulus": 205000,
        "yield_strength": 460,
        "tensile_strength": 540,
        "limiting_pressure": 800,
        "source": "Inspection certificate 88",
        "verified": True,
        "reason": "Plate for the new frame",
    },
}

_WEAKER: dict[type[NamedEntry], dict[str, Any]] = {
    Grade: {"bands": _WEAKER_BANDS, "reason": "Weaker in the tensile test"},
    Material: {"limiting_pressure": 600, "reason": "Softer in the hardness test"},
}

REVISED = {kind: NEW[kind] | _WEAKER[kind] for kind in NEW}


def weaker_shipped(kind: type[NamedEntry]) -> dict[str, Any]:
    """A revision of the entry that the spec's other examples read."""
    catalogue = shipped_catalogue()
    entry = catalogue.grades.find("10.9", "") if kind is Grade else catalogue.named(kind, "S355")
    return (entry.model_dump(exclude_none=True) if entry else {}) | _WEAKER[kind]
