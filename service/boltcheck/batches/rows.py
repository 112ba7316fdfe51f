"""One row of a batch: its check, and what the answer says of it."""

import logging
from typing import Any, NamedTuple

from pydantic_core import from_json, to_json

from boltcheck.audit.record import Origin, Record, run_check
from boltcheck.batches.answer import BatchRow, RowError, RowStatus
from boltcheck.batches.submission import storable
from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.checks.document import Findings
from boltcheck.checks.kinds import find_kind
from boltcheck.intake.table import CheckRow, InvalidRow, Row, SkippedRow
from boltcheck.refusal import Fault, Refusal

_log = logging.getLogger(__name__)

# A row is written as a dict in the shape of BatchRow, which is several times quicker.
_BLANK = BatchRow(row=0, status="skipped", summary="").model_dump()
_OUR_FAULT = Fault("", "Boltcheck failed on this row. The service's log has the cause.")


class RowResult(NamedTuple):
    number: int
    status: RowStatus
    part: str | None
    margins: str
    document: str
    conclusive: bool
    partly_checked: bool
    warned: bool


Checked = tuple[RowResult, Record | None]


def _result(row: Row, margins: dict[str, float | None], **found: Any) -> RowResult:
    shown = _BLANK | found
    shown["row"] = row.row
    shown["part"] = part = storable(row.part) if row.part else None
    shown["warnings"] = [*row.warnings, *shown["warnings"]]
    return RowResult(
        row.row,
        shown["status"],
        part,
        to_json(margins).decode(),
        to_json(shown).decode(),
        shown["conclusive"],
        bool(shown["not_checked"]),
        bool(shown["warnings"]),
    )


def _invalid(row: InvalidRow) -> RowResult:
    errors = [RowError.model_validate(fault, from_attributes=True) for fault in row.faults]
    summary = errors[0].in_words(row.row) + (f" And {len(errors) - 1} more." if errors[1:] else "")
    return _result(row, {}, status="invalid", summary=summary, errors=errors)


def _checked(row: CheckRow, record: Record) -> RowResult:
    answer: Findings = from_json(record.answer)
    margins: dict[str, float | None] = {}
    unchecked, governing = [], None
    for criterion in answer["criteria"]:
        name, factor = criterion["name"], criterion["safety_factor"]
        if criterion["status"] == "not_checked":
            unchecked.append(name)
        elif factor is None:
            margins[name] = 0.0 if criterion["status"] == "fail" else None
        else:
            margins[name] = round(factor / criterion["required"], 6)
        if name == record.governing and governing is None:
            governing = criterion
    thread = answer["results"].get("thread")
    return _result(
        row,
        margins,
        status=record.verdict,
        conclusive=record.conclusive,
        summary=record.summary,
        check_id=record.id,
        kind=record.kind,
        thread=thread if isinstance(thread, str) else None,
        grade=record.grade,
        governing=record.governing,
        safety_factor=record.safety_factor,
        required=governing and governing["required"],
        load_case=governing and governing.get("load_case"),
        hint=governing and governing.get("hint"),
        not_checked=unchecked,
        warnings=[{**warning, "column": None} for warning in answer["warnings"]],
        source_rows=row.rows,
    )


def check_row(catalogue: Catalogue, caller: str, batch_id: str, row: Row) -> Checked:
    """Whatever is wrong with a row makes it invalid, and leaves the others to run."""
    if isinstance(row, SkippedRow):
        return _result(row, {}, status="skipped", summary=row.reason), None
    if isinstance(row, InvalidRow):
        return _invalid(row), None
    request = dict(row.request)
    try:
        kind = find_kind(request.pop("kind", None))
        record = run_check(kind.name, request, catalogue, Origin(caller, None, batch_id, row.row))
    except Refusal as refusal:
        faults = refusal.faults
    except Exception:
        _log.exception("Row %d of batch %s could not be calculated", row.row, batch_id)
        faults = (_OUR_FAULT,)
    else:
        return _checked(row, record), record
    located = tuple(row.fault(fault.pointer, fault.detail) for fault in faults)
    return _invalid(InvalidRow(row.row, row.part, located, row.warnings)), None
