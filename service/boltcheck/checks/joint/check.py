"""The calculation of a joint check."""

from boltcheck.checks.answer import Outcome
from boltcheck.checks.joint.assessment import assess
from boltcheck.checks.joint.cases import loads_of
from boltcheck.checks.joint.request import JointRequest
from boltcheck.checks.joint.results import JointResults
from boltcheck.checks.kind import Kind
from boltcheck.checks.worksheet import Worksheet


def run(request: JointRequest, sheet: Worksheet) -> Outcome[JointResults]:
    assessed = assess(request, loads_of(request.load_cases, sheet), sheet)
    return assessed.outcome(assessed.results(listed=assessed.evaluations))


JOINT = Kind(
    name="joint",
    title="Check a joint",
    description="One bolt, the parts that it clamps and their loads, after VDI 2230 Part 1 or "
    "Shigley: tightening, yield, separation, slip, shear, fatigue, surface pressure, stripping "
    "and temperature, and the range of torque in which all of them hold.",
    request=JointRequest,
    results=JointResults,
    run=run,
    examples={
        "Two steel plates, with washers": {
            "bolt": {"thread": "M12", "grade": "10.9", "head": "hex", "length": 55},
            "layers": [{"material": "S355", "thickness": 15}] * 2,
            "washers": True,
            "outer_diameter": 60,
            "tightening": {"friction": 0.12, "factor": 1.6},
            "interface": {"friction": 0.15, "roughness": 8},
            "load_cases": [{"name": "lift", "axial": 10000, "axial_min": 0, "shear": 2000}],
        },
        "A screw in aluminium, hot and cold": {
            "bolt": {"thread": "M8", "grade": "8.8", "head": "socket", "length": 40},
            "layers": [{"material": "6082-T6", "thickness": 20}],
            "tapped": {"material": "6082-T6"},
            "washers": True,
            "tightening": {"torque": 20, "friction": 0.12, "method": "torque_wrench"},
            "load_cases": [
                {"name": "winter", "axial": "2 kN", "temperature": -30},
                {"name": "running", "axial": "3 kN", "axial_min": "1 kN", "temperature": 80},
            ],
        },
        "An inch joint, after Shigley": {
            "units": "us",
            "method": "shigley",
            "bolt": {"thread": "5/8-11 UNC", "grade": "SAE Grade 5", "length": 2.25},
            "layers": [{"material": "GJL-250", "thickness": 0.75}] * 2,
            "tightening": {"proof_fraction": 0.75, "nut_factor": 0.2},
            "load_cases": [{"name": "pressure", "axial": 6000, "axial_min": 0}],
        },
    },
)
