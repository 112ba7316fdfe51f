"""What differs between two batches, part by part."""

import heapq
import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Annotated, Literal, get_args
from uuid import UUID

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import Connection, Engine, case, select

from boltcheck.batches.answer import BatchRow, BatchSummary, Shown
from boltcheck.batches.tables import batch_rows
from boltcheck.database.connections import without_time_limits

ChangeKind = Literal[
    "newly_failing", "newly_invalid", "less_checked", "lost_margin", "new", "gone", "fixed"
]
_URGENCY: tuple[ChangeKind, ...] = get_args(ChangeKind)
_SEVERITY = {"fail": 0, "invalid": 1, "pass": 2}


class ChangeSearch(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    since: Annotated[UUID, Field(examples=["019b40e5-8c40-7a3e-9c1d-5b7e2f60a4d8"])]
    """The earlier batch."""
    tolerance: Annotated[float, Field(ge=0, lt=1)] = 0.001
    """The share of a margin that may be lost without being listed."""
    cursor: Annotated[int, Field(ge=0, le=1_000_000)] = 0
    """The `next_cursor` of the page before."""
    limit: Annotated[int, Field(ge=1, le=10_000)] = 1000


class Change(Shown):
    change: ChangeKind
    """`newly_invalid` can no longer be checked; `less_checked` has lost a criterion."""
    part: str | None
    """Rows that name no part are compared by their row number."""
    criterion: str | None
    """For `lost_margin` and `less_checked`, the criterion concerned."""
    margin_before: float | None
    """Its safety factor over the required one. Null without a load."""
    margin_after: float | None
    before: BatchRow | None
    """The part's row that shows the change, or else its worst."""
    after: BatchRow | None


class ChangeCounts(Shown):
    """Parts. Each counts once, under the first of these that applies."""

    newly_failing: int = 0
    newly_invalid: int = 0
    less_checked: int = 0
    fixed: int = 0
    lost_margin: int = 0
    new: int = 0
    gone: int = 0
    unchanged: int = 0
    """Including parts that have gained margin, or that fail as they did."""


class Changes(Shown):
    batch: BatchSummary
    since: BatchSummary
    counts: ChangeCounts
    changes: list[Change]
    """The most urgent first."""
    next_cursor: int | None


@dataclass(slots=True)
class _Side:
    """A part's rows in one batch. The same screw may well stand on many."""

    statuses: Counter[str] = field(default_factory=Counter)
    margins: dict[str, list[tuple[float, int]]] = field(default_factory=lambda: defaultdict(list))
    worst: dict[str, tuple[float, int]] = field(default_factory=dict)
    """The least margin, and its row's position, for each status."""
    inconclusive: list[int] = field(default_factory=list)

    def add(self, position: int, status: str, margins: dict[str, float | None]) -> None:
        self.statuses[status] += 1
        rated = {name: math.inf if margin is None else margin for name, margin in margins.items()}
        for name, margin in rated.items():
            self.margins[name].append((margin, position))
        least = (min(rated.values(), default=math.inf), position)
        self.worst[status] = min(self.worst.get(status, least), least)

    def position(self, status: str | None = None) -> int | None:
        if not self.worst:
            return None
        return self.worst[status or min(self.worst, key=_SEVERITY.__getitem__)][1]

    @property
    def is_safe(self) -> bool:
        return self.statuses.keys() == {"pass"} and not self.inconclusive

    def having(self, criterion: str) -> int:
        return len(self.margins.get(criterion, ()))

    def lacking(self, criterion: str) -> int:
        return self.statuses["pass"] + self.statuses["fail"] - self.having(criterion)


@dataclass(frozen=True, slots=True)
class _Found:
    kind: ChangeKind
    before: int | None
    after: int | None
    criterion: str | None = None
    margins: tuple[float, float] = (math.inf, math.inf)


def _lost_margin(old: _Side, new: _Side, tolerance: float) -> _Found | None:
    """Any criterion counts: under-tightening raises the governing yield factor, but costs slip.

    A part's rows are paired by rank, so their order in the table does not matter.
    """
    losses = (
        _Found("lost_margin", before, after, name, (then, now))
        for name in sorted(old.margins.keys() & new.margins.keys())
        for (then, before), (now, after) in zip(
            sorted(old.margins[name]), sorted(new.margins[name]), strict=False
        )
        if now < then * (1 - tolerance)
    )
    return min(losses, key=lambda loss: loss.margins[1], default=None)


def _compare(old: _Side, new: _Side, tolerance: float) -> _Found | None:
    before, after = old.position(), new.position()
    if before is None or after is None:
        return _Found("new" if before is None else "gone", before, after)
    if new.statuses["fail"] > old.statuses["fail"]:
        return _Found("newly_failing", before, after)
    if new.statuses["invalid"] > old.statuses["invalid"]:
        return _Found("newly_invalid", before, new.position("invalid"))
    # A failure is not fixed by leaving out the input that showed it.
    for name in sorted(old.margins):
        if new.lacking(name) > old.lacking(name) and new.having(name) < old.having(name):
            margin, position = min(old.margins[name])
            return _Found("less_checked", position, after, name, (margin, math.inf))
    if len(new.inconclusive) > len(old.inconclusive):
        return _Found("less_checked", before, min(new.inconclusive))
    if new.is_safe and not old.is_safe:
        return _Found("fixed", before, after)
    return _lost_margin(old, new, tolerance)


def _parts(connection: Connection, since: str, batch_id: str) -> Iterator[tuple[_Side, _Side]]:
    rows = batch_rows.c
    unnamed = case((rows.part.is_(None), rows.row_number))
    # A quote in a user's text is escaped, so only the field itself can match.
    doubted = rows.document.contains('"conclusive":false').label("doubted")
    query = (
        select(rows.part, unnamed, rows.batch_id, rows.position, rows.status, rows.margins, doubted)
        .where(rows.batch_id.in_([since, batch_id]), rows.status != "skipped")
        .order_by(rows.part.collate("C"), unnamed)
    )
    found = connection.execute(query.execution_options(yield_per=2000))
    for _, group in groupby(found, lambda row: row[:2]):
        sides = {since: _Side(), batch_id: _Side()}
        for row in group:
            sides[row.batch_id].add(row.position, row.status, json.loads(row.margins))
            if row.doubted:
                sides[row.batch_id].inconclusive.append(row.position)
        yield sides[since], sides[batch_id]


def _shown(connection: Connection, page: list[_Found], since: str, batch_id: str) -> list[Change]:
    def rows(of: str, positions: list[int | None]) -> dict[int | None, BatchRow]:
        query = select(batch_rows.c.position, batch_rows.c.document).where(
            batch_rows.c.batch_id == of, batch_rows.c.position.in_(set(positions) - {None})
        )
        return {at: BatchRow.model_validate_json(text) for at, text in connection.execute(query)}

    old, new = rows(since, [f.before for f in page]), rows(batch_id, [f.after for f in page])
    changes = []
    for found in page:
        then, now = (None if math.isinf(margin) else margin for margin in found.margins)
        changes.append(
            Change(
                change=found.kind,
                part=(new.get(found.after) or old[found.before]).part,
                criterion=found.criterion,
                margin_before=then,
                margin_after=now,
                before=old.get(found.before),
                after=new.get(found.after),
            )
        )
    return changes


def find_changes(
    engine: Engine, batch: BatchSummary, since: BatchSummary, search: ChangeSearch
) -> Changes:
    """Skipped rows take no part: a bolt that is now skipped is `gone`."""
    ids, counts = (str(since.id), str(batch.id)), Counter[str]()

    def differences(connection: Connection) -> Iterator[_Found]:
        for old, new in _parts(connection, *ids):
            found = _compare(old, new, search.tolerance)
            counts[found.kind if found else "unchanged"] += 1
            if found:
                yield found

    end = search.cursor + search.limit
    with engine.connect() as connection:
        without_time_limits(connection)
        first = heapq.nsmallest(
            end + 1,
            differences(connection),
            key=lambda found: (_URGENCY.index(found.kind), found.after or found.before),
        )
        changes = _shown(connection, first[search.cursor : end], *ids)
    return Changes(
        batch=batch,
        since=since,
        counts=ChangeCounts(**counts),
        changes=changes,
        next_cursor=end if len(first) > end else None,
    )
