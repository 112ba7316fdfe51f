"""Example answers for the spec. They are calculated, so they cannot drift from the product."""

import json
from typing import Any

from boltcheck.audit.record import Origin, Receipt, run_check, with_receipt
from boltcheck.catalogue.shipped import shipped_catalogue
from boltcheck.checks.kinds import KINDS
from boltcheck.refusal import Refusal

EXAMPLE_ID = "019b40e5-8c40-7a3e-9c1d-5b7e2f60a4d8"
_CREATED_AT = "2025-12-21T12:32:06.720Z"
_RECEIPT = Receipt(17, "9f2c" * 16)


def _rounded(document: str) -> Any:
    """The last digits of a float differ between machines, and the published spec must not."""
    return json.loads(document, parse_float=lambda text: float(f"{float(text):.6g}"))


def _answer(kind: str, request: Any) -> Any:
    record = run_check(kind, request, shipped_catalogue(), Origin("example"))
    answer = _rounded(with_receipt(record.answer, _RECEIPT))
    answer["audit"]["catalogue_revision"] = 1
    return answer | {"id": EXAMPLE_ID, "created_at": _CREATED_AT}


def _refusal() -> dict[str, Any]:
    errors = []
    try:
        _answer("bolt", {"thread": "M12", "grade": "Grade 5", "preload": 45000})
    except Refusal as refusal:
        errors = [{"pointer": f.pointer, "detail": f.detail} for f in refusal.faults]
    title, detail = "Unprocessable Entity", "{pointer}: {detail}".format(**errors[0])
    return {
        "type": "about:blank",
        "title": title,
        "status": 422,
        "detail": detail,
        "errors": errors,
    }


def add_examples(spec: dict[str, Any]) -> None:
    schemas, catalogue = spec["components"]["schemas"], shipped_catalogue()
    for name, kind in KINDS.items():
        request = next(iter(kind.examples.values()))
        schemas[f"{name.title()}Check"]["examples"] = [_answer(name, request)]
    schemas["Problem"]["examples"] = [_refusal()]
    schemas["Grade"]["examples"] = [_rounded(catalogue.grades.find("10.9", "").body)]
    schemas["Material"]["examples"] = [_rounded(catalogue.materials.find("S355", "").body)]
    for path, operations in spec["paths"].items():
        name = "stress" if "/charts/" in path else "S355" if "/materials/" in path else "10.9"
        by_name = {"id": EXAMPLE_ID, "name": name}
        for operation in operations.values():
            for parameter in operation.get("parameters", []):
                if parameter["in"] == "path" and parameter["name"] in by_name:
                    parameter.setdefault("example", by_name[parameter["name"]])
