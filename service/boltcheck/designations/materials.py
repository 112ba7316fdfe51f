"""Words for a material other than heat-treated carbon steel, which name no grade."""

import re

_FAMILIES = {
    "stainless": r"STAINLESS(?: STEEL)?|EDELSTAHL|ROSTFREI|NIRO(?:STA)?|INOX\w*|CRES|SST?|S/S"
    r"|V[24]?A|A[1-5]|(?:SS|SUS|AISI) ?[34]\d\dL?|(?<![A-Z0-9]-)(?:30[34]|316|410)(?:L|TI| ?SS)?"
    r"|18[-/]8|17-4 ?PH|1\.4\d{3}|DUPLEX|НЕРЖ\w*",
    "copper": r"BRASS|MESSING|CUZN\d*|BRONZE|COPPER|KUPFER|ЛАТУН\w*",
    "aluminium": r"ALUMINI?UM|ALU",
    "titanium": r"TITANIUM|TITAN|TI",
    "nickel": r"INCONEL|MONEL|HASTELLOY",
    "polymer": r"NYLON|POLYAMIDE?|PA ?6(?:\.?6)?|PEEK|PTFE|PVC|PVDF|POM|POLYCARBONATE"
    r"|POLYPROPYLENE|PLASTIC|KUNSTSTOFF",
    "steel": r"MILD STEEL|LOW[ -]CARBON|LOW[ -]STRENGTH|[SQ]235\w{0,4}|ST ?37",
    "other": r"CERAMIC|KERAMIK",
}
# A nylon patch or a brass tip is not what the screw is made of.
_MATERIAL = re.compile(
    r"(?<![^\W_])(?<!\d\.)(?:"
    + "|".join(f"(?P<{family}>{words})" for family, words in _FAMILIES.items())
    + r")(?![^\W_]|\.\d|[ -]?(?:PATCH|INSERT|PELLET|TIP|PLATED|COATED))"
)


def read_material(text: str) -> str | None:
    """
    >>> read_material("SOCKET HEAD CAP SCREW, STAINLESS 18-8")
    'stainless 18-8'
    """
    words = dict.fromkeys(found[0] for found in _MATERIAL.finditer(text))
    return " ".join(w.lower() if len(w) > 4 and w[-1].isalpha() else w for w in words) or None


def material_family(material: str) -> str:
    """
    >>> material_family("A2"), material_family("brass"), material_family("nylon A2")
    ('stainless', 'copper', 'other')
    """
    families = {found.lastgroup for found in _MATERIAL.finditer(material.upper())}
    return str(families.pop()) if len(families) == 1 else "other"
