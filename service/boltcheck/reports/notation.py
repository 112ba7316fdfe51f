"""A formula in symbols, and again with its numbers."""

import re
from dataclasses import dataclass

from boltcheck.checks.figures import Formula
from boltcheck.reports.document import Span, Style, Text
from boltcheck.reports.rounding import Rounding, number, with_unit
from boltcheck.reports.scope import Scope, is_number
from boltcheck.units import Dimension, Unit, UnitSystem, find_unit

PLACEHOLDER = re.compile(r"\{([\w.]+)\}")
_LETTERS = r"[^\W_²³⁴]+"
_SUBSCRIPT = re.compile(rf"_({_LETTERS}(?:[.,]{_LETTERS})*)")
_POWERS = ("²", "³", "⁴", "^")


def _with_subscripts(written: str, style: Style) -> Text:
    parts = enumerate(_SUBSCRIPT.split(written))
    return tuple(Span(part, "subscript" if odd % 2 else style) for odd, part in parts if part)


def symbol(written: str) -> Text:
    """
    >>> [(span.text, span.style) for span in symbol("R_p0.2")]
    [('R', 'symbol'), ('p0.2', 'subscript')]
    """
    return _with_subscripts(written, "symbol")


def _spaced(operators: str) -> str:
    """Numbers with units run together without room around the signs, and lines break there."""
    return re.sub(r" ?([·/]) ?", r" \1 ", operators).replace("π / ", "π/")


def _symbol_at(scope: Scope, path: str) -> str:
    found = scope.find(path)
    return (found and found[0].figure(found[1]).symbol) or path.replace("_", " ")


def written_out(formula: Formula, scope: Scope) -> str:
    """As plain text, for a spreadsheet."""
    return PLACEHOLDER.sub(lambda match: _symbol_at(scope, match[1]), formula.text)


def in_symbols(formula: Formula, scope: Scope) -> Text:
    spans: list[Span] = []
    for odd, part in enumerate(PLACEHOLDER.split(formula.text)):
        if odd % 2:
            spans += symbol(_symbol_at(scope, part))
        else:
            spans += _with_subscripts(_spaced(part), "plain")
    return tuple(spans)


def coherent_torque(units: UnitSystem) -> tuple[Unit, float]:
    """The torque unit that goes with the system's lengths, and how many make its usual one."""
    unit = find_unit("lbf·in" if units is UnitSystem.US else "N·mm", Dimension.TORQUE)
    return unit, round(units.unit(Dimension.TORQUE).factor / unit.factor, 9)


@dataclass(frozen=True, slots=True)
class Notation:
    """Prints the values of one record."""

    units: UnitSystem
    rounding: Rounding

    def bare(self, scope: Scope, name: str) -> str:
        """Without its unit."""
        return self._shown(scope, name, scope.values.get(name))

    def _shown(self, scope: Scope, name: str, value: object) -> str:
        if isinstance(value, list):
            return "; ".join(self._shown(scope, name, item) for item in value)
        if isinstance(value, bool):
            return "yes" if value else "no"
        if not isinstance(value, int | float):
            return "–" if value is None else str(value)
        if scope.figure(name).dimension:
            return self.rounding.quantity(value)
        required = scope.numbers("required") if name == "safety_factor" else None
        return self.rounding.ratio(value, *required or ())

    def unit(self, scope: Scope, name: str) -> str:
        dimension = scope.figure(name).dimension
        return self.units.unit(dimension).symbol if dimension else ""

    def value(self, scope: Scope, name: str) -> str:
        return with_unit(self.bare(scope, name), self.unit(scope, name))

    def coherent(self, scope: Scope, name: str) -> str:
        """In units that multiply out on a pocket calculator: N·mm beside mm, not N·m."""
        if scope.figure(name).dimension is not Dimension.TORQUE:
            return self.value(scope, name)
        unit, scale = coherent_torque(self.units)
        return with_unit(number(scope.values[name] * scale), unit.symbol)

    def in_numbers(self, formula: Formula, scope: Scope) -> Text:
        """Nothing, if the formula names no stored figure or the record lacks one that it names."""
        parts = PLACEHOLDER.split(formula.text)
        spans = list(_with_subscripts(_spaced(parts[0]), "plain"))
        for path, after in zip(parts[1::2], parts[2::2], strict=True):
            found = scope.find(path)
            if found is None or not is_number(scope.value(path)):
                return ()
            shown = self.coherent(*found)
            raised = after.startswith(_POWERS) and "\xa0" in shown
            if raised or any(sign in shown for sign in "−×/"):
                shown = f"({shown})"
            spans += (Span(shown), *_with_subscripts(_spaced(after), "plain"))
        return tuple(spans) if len(parts) > 1 else ()
