"""Which items of a long list a document shows: those that govern, then the first ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from boltcheck.reports.document import Block, Paragraph, text
from boltcheck.reports.recorded import RecordedCheck
from boltcheck.reports.rounding import exact

MOST_ROWS = 30


@dataclass(frozen=True, slots=True)
class Excerpt:
    """Places in a list, counted from 0."""

    total: int
    governing: Sequence[int]
    shown: Sequence[int]

    @classmethod
    def of(cls, check: RecordedCheck, name: str, items: Sequence[Mapping[str, Any]]) -> Self:
        governing = _governing(check, name, items)
        others = [place for place in range(min(len(items), MOST_ROWS)) if place not in governing]
        return cls(len(items), governing, sorted([*governing, *others][:MOST_ROWS]))

    def omission(self) -> list[Block]:
        """Says what is left out, if anything is."""
        if len(self.shown) == self.total:
            return []
        which = "those that govern a criterion, and the first" if self.governing else "the first"
        note = (
            f"{len(self.shown)} of {exact(self.total)} rows are shown: {which} ones. The other "
            f"{exact(self.total - len(self.shown))} are left out here; the workbook holds them all."
        )
        return [Paragraph(text(note, "quiet"))]


def _governing(check: RecordedCheck, name: str, items: Sequence[Mapping[str, Any]]) -> list[int]:
    if name == "bolts":
        return sorted({c.bolt - 1 for c in check.criteria if c.bolt and c.bolt <= len(items)})
    if name != "load_cases":
        return []
    # A case that the request left unnamed has its name only in the results.
    answered = check.results.get(name)
    named = answered if isinstance(answered, list) and len(answered) == len(items) else items
    worst = {criterion.load_case for criterion in check.criteria if criterion.load_case}
    return [place for place, item in enumerate(named) if item.get("name") in worst][:MOST_ROWS]
