"""Checks in process, on the shipped catalogue, for tests that are about the calculation."""

import pytest

from boltcheck.catalogue.shipped import shipped_catalogue
from boltcheck.checks.document import findings
from boltcheck.checks.kinds import KINDS
from boltcheck.refusal import Refusal


def calculate(kind, request):
    return findings(KINDS[kind].calculate(request, shipped_catalogue()))


def refusal(kind, request):
    """The first fault of a request that must be refused."""
    with pytest.raises(Refusal) as refused:
        calculate(kind, request)
    return refused.value.faults[0]


def criterion(answer, name):
    return next(c for c in answer["criteria"] if c["name"] == name)


def warning_codes(answer):
    return {warning["code"] for warning in answer["warnings"]}
