"""Which past checks would come out otherwise, now that a grade or material has changed."""

import json
import logging
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, ConfigDict
from sqlalchemy import ARRAY, Engine, Row, Text, cast, func, select

from boltcheck.audit.tables import chain, records
from boltcheck.catalogue.entries import ENTRY_TYPES, Entry, Grade
from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.catalogue.store import read_catalogue
from boltcheck.checks.answer import Verdict
from boltcheck.checks.document import CheckWarning, Findings, findings
from boltcheck.checks.kinds import find_kind
from boltcheck.database.connections import connect, without_time_limits
from boltcheck.refusal import Fault, Refusal

_STEP = 100

_log = logging.getLogger(__name__)

Change = Literal["verdict", "refused", "not_checked", "other_entry", "finding"]


class _Described(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)


class Question(_Described):
    """It fixes the records and the catalogue, so any machine gives the same answer to it."""

    kind: str
    name: str
    catalogue_revision: int
    last_sequence: int
    proposed: str | None = None
    """The entry to try in place of the saved one, as it would be stored."""
    retire: bool = False


class Standing(_Described):
    verdict: Verdict
    summary: str
    governing: str | None
    safety_factor: float | None
    """Of the governing criterion."""


class AffectedCheck(_Described):
    check_id: UUID
    kind: str
    created_at: datetime
    part_number: str | None
    revision: str | None
    assembly: str | None
    batch_id: UUID | None
    changes: list[Change]
    """`verdict`: pass and fail have swapped. `refused`: the request would be refused.
    `not_checked`: a criterion could no longer be checked. `other_entry`: a name in the request
    would lead to another entry. `finding`: the verdict stands, but not the bolt that was chosen or
    the verdict of a point within it."""
    before: Standing
    after: Standing | None
    """Null if the request would be refused."""
    not_checked: list[str]
    """The criteria that were checked, and would not be."""
    errors: list[Fault]
    """Why the request would be refused."""


class AffectedPart(_Described):
    part_number: str | None
    revision: str | None
    affected: int


class Impact(_Described):
    name: str
    catalogue_revision: int
    """The catalogue that the checks were run on, with the proposed change if there is one."""
    examined: int
    """The past checks that used the entry."""
    affected: int
    warnings: list[CheckWarning]
    parts: list[AffectedPart]
    items: list[AffectedCheck]
    """By part number, revision and time."""


@dataclass(frozen=True, slots=True)
class Step:
    total: int
    examined: int
    """So far, with those that were skipped."""
    items: list[AffectedCheck]
    """Found in this step."""


def last_sequence(engine: Engine) -> int:
    with engine.connect() as connection:
        return connection.scalar(select(func.max(chain.c.sequence))) or 0


def _standing(answer: Findings) -> Standing:
    governing = [c for c in answer["criteria"] if c["name"] == answer["governing"]]
    return Standing(
        verdict=answer["verdict"],
        summary=answer["summary"],
        governing=answer["governing"],
        safety_factor=governing[0]["safety_factor"] if governing else None,
    )


def _checked(answer: Findings) -> list[str]:
    return [c["name"] for c in answer["criteria"] if c["status"] != "not_checked"]


def _inner_verdicts(node: Any) -> Iterator[Any]:
    if isinstance(node, dict) and "verdict" in node:
        yield node["verdict"]
    for child in node.values() if isinstance(node, dict) else node:
        if isinstance(child, dict | list | tuple):
            yield from _inner_verdicts(child)


def _decisions(answer: Findings) -> list[Any]:
    """What a reader acts on besides the verdict: a sizing's bolt, or where a sweep passes."""
    results = answer["results"]
    return [results.get("thread"), results.get("grade"), *_inner_verdicts(results)]


def _run_again(row: Row[Any], catalogue: Catalogue) -> tuple[Findings, set[str]]:
    """Today's answer, and what it uses. Raises Refusal."""
    try:
        calculation = find_kind(row.kind).calculate(json.loads(row.evidence)["request"], catalogue)
        used = {f"{kind}:{name}" for kind, name in calculation.sheet.catalogue.used}
        return findings(calculation), used
    except Refusal:
        raise
    except Exception:
        # One record must neither end the search nor drop out of it.
        _log.exception("The check %s could not be run again.", row.id)
        raise Refusal.at("", "It could not be run again. The log has the cause.") from None


def _affected(row: Row[Any], use: str, catalogue: Catalogue) -> AffectedCheck | None:
    before: Findings = json.loads(row.answer)
    changes: list[Change] = []
    after, lost, errors = None, [], []
    try:
        after, used = _run_again(row, catalogue)
    except Refusal as refusal:
        changes, errors = ["refused"], list(refusal.faults)
    else:
        still_checked = _checked(after)
        lost = [name for name in _checked(before) if name not in still_checked]
        same_kind = use[: use.index(":") + 1]
        newly_used = any(u.startswith(same_kind) and u not in row.uses for u in used)
        if after["verdict"] != before["verdict"]:
            changes.append("verdict")
        if lost:
            changes.append("not_checked")
        if use not in used or newly_used:
            changes.append("other_entry")
        if not changes and _decisions(after) != _decisions(before):
            changes.append("finding")
    if not changes:
        return None
    return AffectedCheck(
        check_id=row.id,
        kind=row.kind,
        created_at=row.created_at,
        part_number=row.part_number,
        revision=row.revision,
        assembly=row.assembly,
        batch_id=row.batch_id,
        changes=changes,
        before=_standing(before),
        after=after and _standing(after),
        not_checked=lost,
        errors=errors,
    )


def catalogue_for(engine: Engine, question: Question) -> Catalogue:
    """The whole catalogue, since a weaker grade may lead a check to entries that it never used."""
    with engine.connect() as connection:
        saved = read_catalogue(connection, question.catalogue_revision)
    if question.proposed is not None:
        return saved.changed(ENTRY_TYPES[question.kind].model_validate_json(question.proposed))
    if question.retire:
        entries = (entry for kind in ENTRY_TYPES.values() for entry in saved.all(kind))
        retired = (question.kind, question.name)
        return Catalogue(saved.revision, (e for e in entries if (e.kind, e.name) != retired))
    return saved


def examine(engine: Engine, question: Question, skip: int = 0) -> Iterator[Step]:
    """Runs each check that used the entry again, in a fixed order, with few of them in memory.

    To go on after an interruption, pass the `examined` of the last step that was kept.
    """
    catalogue, use = catalogue_for(engine, question), f"{question.kind}:{question.name}"
    # Only the ids are sorted: the bodies may be gigabytes.
    in_order = (
        select(records.c.id, func.count().over().label("total"))
        .join(chain, chain.c.record_id == records.c.id)
        .where(records.c.uses.op("@>")(cast([use], ARRAY(Text))))
        .where(chain.c.sequence <= question.last_sequence)
        .order_by(records.c.part_number, records.c.revision, records.c.id)
        .offset(skip)
    )
    examined = skip
    with engine.begin() as connection:
        without_time_limits(connection)
        with connection.execute(in_order, execution_options={"yield_per": _STEP}) as found:
            for step in found.partitions():
                ids = [row.id for row in step]
                rows = connection.execute(select(records).where(records.c.id.in_(ids)))
                affected = {row.id: _affected(row, use, catalogue) for row in rows}
                examined += len(ids)
                yield Step(step[0].total, examined, [a for i in ids if (a := affected[i])])


def warnings_about(entry: Entry | None) -> list[CheckWarning]:
    """A weaker lot that is entered only as a lower minimum would seem to harm no bolt check."""
    if not isinstance(entry, Grade) or all(b.yield_nominal <= b.yield_minimum for b in entry.bands):
        return []
    message = (
        f"The nominal yield strength of {entry.name} is above its minimum, and checks on the "
        "nominal basis, the bolt check's default, use the nominal one. For a weaker lot, lower "
        "yield_nominal and tensile_nominal too."
    )
    return [{"code": "nominal_above_minimum", "message": message}]


def whole_impact(url: str, question: Question, most: int) -> str | int:
    """The `Impact` as JSON; or, if more than `most` checks used the entry, their number."""
    engine = connect(url)
    try:
        entry = catalogue_for(engine, question).named(ENTRY_TYPES[question.kind], question.name)
        examined, items = 0, []
        for step in examine(engine, question):
            if step.total > most:
                return step.total
            examined = step.examined
            items += step.items
    finally:
        engine.dispose()
    parts = Counter((item.part_number, item.revision) for item in items)
    return Impact(
        name=question.name,
        catalogue_revision=question.catalogue_revision,
        examined=examined,
        affected=len(items),
        warnings=warnings_about(entry),
        parts=[AffectedPart(part_number=p, revision=r, affected=n) for (p, r), n in parts.items()],
        items=items,
    ).model_dump_json()
