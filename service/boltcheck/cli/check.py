"""`boltcheck check`: one bolt."""

import io
import json
import sys
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any
from uuid import uuid4

import typer

from boltcheck.cli.errors import CannotRun
from boltcheck.cli.remote import LOCAL_CALLER, Key, Url, body_of, service_at
from boltcheck.cli.terminal import (
    STYLES,
    Line,
    Terminal,
    never_a_verdict_by_accident,
    refusals_in_words,
)

if TYPE_CHECKING:
    from boltcheck.checks.document import CriterionResult

_FIGURES = (
    ("preload", "Preload", "force"),
    ("torque", "Tightening torque", "torque"),
    ("stress_area", "Stress area", "area"),
    ("tensile_stress", "Tensile stress", "stress"),
    ("yield_strength", "Yield strength", "stress"),
)


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"


def register(app: typer.Typer) -> None:
    app.command()(check)


def _about(help: str) -> Any:
    return typer.Option(help=help, show_default=False)


def check(
    thread: Annotated[str, typer.Argument(help='M12, M12x1.25, "3/8-16 UNC" or a designation.')],
    grade: Annotated[str, typer.Argument(help='10.9, A2-70, "SAE Grade 8" …')],
    preload: Annotated[str | None, _about("Such as 45kN. Or give one of the next two.")] = None,
    torque: Annotated[str | None, _about("The tightening torque, such as 105Nm.")] = None,
    proof_fraction: Annotated[float | None, _about("Preload over proof load.")] = None,
    friction: Annotated[float | None, _about("In the thread and under the head.")] = None,
    thread_friction: Annotated[float | None, _about("With --head-friction.")] = None,
    head_friction: Annotated[float | None, _about("With --thread-friction.")] = None,
    nut_factor: Annotated[float | None, _about("K in T = K·F·d, instead of friction.")] = None,
    head: Annotated[str | None, _about("hex, socket … or a product standard.")] = None,
    required_safety_factor: Annotated[float | None, _about("On yield.")] = None,
    required_preload: Annotated[str | None, _about("The clamp force that is needed.")] = None,
    strength_basis: Annotated[str | None, _about("nominal or minimum.")] = None,
    units: Annotated[str | None, _about("si or us, for bare numbers and the results.")] = None,
    part_number: Annotated[str | None, _about("Kept in the record.")] = None,
    revision: Annotated[str | None, _about("Kept in the record.")] = None,
    format: Format = Format.TABLE,
    url: Url = None,
    key: Key = None,
) -> None:
    """Check one bolt, and record the check.

    Exits with 0 on a pass, 1 on a failure, and 2 if the check cannot be made or a unit is in doubt.
    """
    from boltcheck.batches.submission import number_or_text

    request = _given(
        thread=thread,
        grade=grade,
        preload=preload and number_or_text(preload),
        torque=torque and number_or_text(torque),
        proof_fraction=proof_fraction,
        friction=friction,
        thread_friction=thread_friction,
        head_friction=head_friction,
        nut_factor=nut_factor,
        head=head,
        required_safety_factor=required_safety_factor,
        required_preload=required_preload and number_or_text(required_preload),
        strength_basis=strength_basis,
        units=units,
        reference=_given(part_number=part_number, revision=revision) or None,
    )
    with never_a_verdict_by_accident(), refusals_in_words():
        document = _check_locally(request) if url is None else _check_remotely(request, url, key)
        answer = json.loads(document)
        if format is Format.JSON:
            typer.echo(document.encode())
        else:
            _show(answer if answer["conclusive"] else answer | {"verdict": "incomplete"})
        if not answer["conclusive"]:
            raise CannotRun("A unit is in doubt, so this is no pass.")
    raise typer.Exit(0 if answer["verdict"] == "pass" else 1)


def _given(**fields: object) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value is not None}


def _check_locally(request: dict[str, object]) -> str:
    import asyncio

    from boltcheck.audit.instance import open_instance
    from boltcheck.audit.record import Origin
    from boltcheck.audit.writer import NotRecorded
    from boltcheck.settings import Settings

    async def run() -> str:
        async with open_instance(Settings()) as instance:
            return (await instance.recorder.check("bolt", request, Origin(LOCAL_CALLER))).document

    try:
        return asyncio.run(run())
    except NotRecorded:
        raise CannotRun("The database did not take the record, so there is no result.") from None


def _check_remotely(request: dict[str, object], url: str, key: str | None) -> str:
    headers = {"Idempotency-Key": str(uuid4()), "Content-Type": "application/json"}
    with service_at(url, key) as service:
        sent = service.send("POST", "/v1/checks/bolt", content=json.dumps(request), headers=headers)
        return body_of(sent, 201).decode()


def _criterion(criterion: "CriterionResult") -> Line:
    from boltcheck.checks.answer import factor_text, required_text

    factor, required = criterion["safety_factor"], criterion["required"]
    cells = (
        criterion["name"].replace("_", " "),
        criterion["status"].replace("_", " "),
        "" if factor is None else factor_text(factor, required),
        required_text(required),
    )
    notes = [criterion["hint"]] if "hint" in criterion else []
    notes += [f"Needs: {criterion['needs']}"] if "needs" in criterion else []
    return Line(cells, STYLES.get(criterion["status"], ""), notes)


def _show(answer: Any) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    terminal, results = Terminal(sys.stdout), answer["results"]
    terminal.say(answer["summary"], STYLES[answer["verdict"]])
    terminal.say()
    terminal.say(f"{'Bolt':<19}{results['thread']}, {results['grade']}")
    for name, title, dimension in _FIGURES:
        value = results[name]
        number = f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"
        terminal.say(f"{title:<19}{number} {answer['units'][dimension]}")
    terminal.say()
    titles = ("Criterion", "Status", "Factor", "Required")
    terminal.table(titles, map(_criterion, answer["criteria"]), right=titles[2:])
    terminal.say()
    for assumed in answer["assumptions"]:
        value = assumed["value"]
        shown = f"{value:g}" if isinstance(value, float) else value
        amount = f"{shown} {assumed.get('unit', '')}".strip()
        terminal.say(f"Assumed {assumed['field']}: {amount} ({assumed['source']})")
    for warning in answer["warnings"]:
        terminal.say(f"Warning: {warning['message']}", "yellow")
    terminal.say(f"Recorded as check {answer['id']}.")
