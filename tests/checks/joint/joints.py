"""A plain joint to vary, and the ways to read its answer."""

import copy

import pytest

from boltcheck.catalogue.shipped import shipped_catalogue
from boltcheck.checks.document import findings
from boltcheck.checks.joint.check import JOINT
from boltcheck.refusal import Refusal

PLAIN = {
    "bolt": {"thread": "M12", "grade": "10.9", "head": "hex", "length": 50},
    "layers": [{"material": "42CrMo4", "thickness": 15}, {"material": "42CrMo4", "thickness": 15}],
    "hole_diameter": 13.5,
    "outer_diameter": 60,
    "tightening": {"friction": 0.12, "factor": 1.6},
    "interface": {"friction": 0.15, "roughness": 8},
    "load_cases": [{"name": "lift", "axial": 10000}],
}


def varied(base, **changes):
    """`base` with objects merged, other values replaced, and those set to None left out."""
    merged = copy.deepcopy(base)
    for name, value in changes.items():
        if value is None:
            merged.pop(name, None)
        elif isinstance(value, dict) and isinstance(merged.get(name), dict):
            merged[name] = varied(merged[name], **value)
        else:
            merged[name] = value
    return merged


def plates(material, *thicknesses):
    return [{"material": material, "thickness": thickness} for thickness in thicknesses]


def calculate(request):
    return findings(JOINT.calculate(request, shipped_catalogue()))


def check(*cases, **changes):
    if cases:
        changes["load_cases"] = list(cases)
    return calculate(varied(PLAIN, **changes))


def refusal(*cases, **changes):
    with pytest.raises(Refusal) as refused:
        check(*cases, **changes)
    return refused.value.faults[0]


def criterion(answer, name):
    return next(found for found in answer["criteria"] if found["name"] == name)


def factor(answer, name):
    return criterion(answer, name)["safety_factor"]


def with_status(answer, status):
    return {found["name"] for found in answer["criteria"] if found["status"] == status}


def case(answer, index=0):
    return answer["results"]["load_cases"][index]


def warnings(answer):
    return {warning["code"] for warning in answer["warnings"]}


def assumed(answer):
    return {assumption["field"]: assumption["value"] for assumption in answer["assumptions"]}
