"""The input that a sweep varies: where it lies in a request, and what it measures."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from boltcheck.checks.fields import Measure
from boltcheck.refusal import Refusal, near_matches, pointer_to, quoted
from boltcheck.units import Dimension
from boltcheck.validation import annotation_parts, fields_at

Path = list[str | int]


def _replaced(node: Any, path: Path, value: object) -> Any:
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(step, str):
        members = node if isinstance(node, dict) else {}
        # `washers: true` stands for an empty object. A material's name does not.
        if node is not members and node is not None and node is not True:
            raise LookupError
        return members | {step: _replaced(members.get(step), rest, value)}
    if not isinstance(node, list):
        raise LookupError
    return [*node[:step], _replaced(node[step], rest, value), *node[step + 1 :]]


def _offer(name: str, siblings: Iterable[str], model: type[BaseModel]) -> str:
    """The paths at which the check has an input of this name, or else the near matches."""
    found = [
        f'"{parent}{".0" if parent in ("load_cases", "layers") else ""}.{name}"'
        for parent in fields_at(model, [])
        if name in fields_at(model, [parent])
    ]
    return f" Did you mean {' or '.join(found)}?" if found else near_matches(name, siblings)


@dataclass(frozen=True, slots=True)
class Target:
    path: Path
    dimension: Dimension | None

    @classmethod
    def named(cls, text: str, model: type[BaseModel]) -> "Target":
        """`text` is a dotted path or a JSON pointer; `load_cases[0].axial` is read too."""
        steps = re.findall(r"[^./\[\]]+", text)
        path: Path = [int(s) if s.isascii() and s.isdigit() else s for s in steps]
        fields = fields_at(model, path[:-1])
        field = fields.get(str(path[-1])) if path else None
        if field is None:
            offer = _offer(str(path[-1]), fields, model) if path else ""
            raise Refusal.at("/input", f"{quoted(text)} is not an input of this check.{offer}")
        parts = [*annotation_parts(field.annotation), *field.metadata]
        if float not in parts:
            raise Refusal.at("/input", f"{quoted(text)} is not a number that can be varied.")
        return cls(path, next((p.dimension for p in parts if isinstance(p, Measure)), None))

    @property
    def name(self) -> str:
        return ".".join(map(str, self.path))

    @property
    def pointer(self) -> str:
        return pointer_to(*self.path)

    def set_in(self, sent: Any, value: object) -> Any:
        """A copy of the caller's JSON with this input at `value`."""
        try:
            return _replaced(sent, self.path, value)
        except LookupError:
            detail = f"The check has no {quoted(self.name)}. Lists count from 0: load_cases.0.axial"
            raise Refusal.at("/input", detail + ".") from None

    def value_in(self, request: BaseModel) -> float:
        """Its internal value in a validated request."""
        node: Any = request
        for step in self.path:
            node = node[step] if isinstance(step, int) else _member(node, step)
        return float(node)


def _member(model: BaseModel, name: str) -> Any:
    fields = type(model).model_fields
    return getattr(model, next(own for own in fields if (fields[own].alias or own) == name))
