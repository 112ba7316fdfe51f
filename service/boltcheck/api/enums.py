"""Names for the spec's enumerations.

Left inline, each use of one becomes its own type in a generated client: `BoltCheckVerdict` could
not be compared with `JointCheckVerdict`.
"""

from collections.abc import Iterator
from typing import Any, get_args

from boltcheck.catalogue.entries import Environment, Family
from boltcheck.checks.answer import Status, Verdict
from boltcheck.checks.heads import HeadName
from boltcheck.checks.joint.request import TighteningMethodName
from boltcheck.checks.sizing.request import Series
from boltcheck.checks.strength import Basis
from boltcheck.units import UnitSystem

Json = dict[str, Any]

_SHARED = {
    frozenset(UnitSystem): "UnitSystem",
    frozenset(get_args(Verdict)): "Verdict",
    frozenset(get_args(Status)): "CriterionStatus",
    frozenset(get_args(HeadName)): "HeadName",
    frozenset(get_args(Series)): "ThreadSeries",
    frozenset(get_args(Basis)): "StrengthBasis",
    frozenset(get_args(TighteningMethodName)): "TighteningMethodName",
    frozenset(get_args(Family)): "MaterialFamily",
    frozenset(get_args(Environment)): "Environment",
}


def _camel(name: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in name.split("_"))


def _inline(schema: Json) -> Iterator[Json]:
    if len(schema.get("enum", ())) > 1:
        yield schema
    for option in (*schema.get("anyOf", ()), *filter(None, [schema.get("items")])):
        yield from _inline(option)


def _uses(spec: Json) -> Iterator[tuple[str, Json]]:
    """Each inline enumeration, with a name made of its owner's and its field's."""
    for owner, schema in sorted(spec["components"]["schemas"].items(), key=lambda s: len(s[0])):
        for field, described in schema.get("properties", {}).items():
            yield from ((owner + _camel(field), enum) for enum in _inline(described))
    for operation in (o for path in spec["paths"].values() for o in path.values()):
        for parameter in operation.get("parameters", ()):
            name = _camel(f"{operation['operationId']}_{parameter['name']}")
            yield from ((name, enum) for enum in _inline(parameter["schema"]))


def name_enums(spec: Json) -> None:
    schemas, names = spec["components"]["schemas"], dict(_SHARED)
    for own_name, use in list(_uses(spec)):
        if "enum" not in use:  # One object can serve two places.
            continue
        name = names.setdefault(frozenset(use["enum"]), own_name)
        named = {"type": use.pop("type"), "enum": use.pop("enum"), "title": name}
        if set(schemas.setdefault(name, named).get("enum", ())) != set(named["enum"]):
            raise ValueError(f"The enumeration {name} has the name of another schema.")
        use.pop("title", None)
        use["$ref"] = f"#/components/schemas/{name}"
