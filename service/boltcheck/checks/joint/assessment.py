"""A joint under any number of loads, from preparing it to its criteria and its torque window."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from boltcheck.checks.answer import Outcome
from boltcheck.checks.joint.cautions import warn_of_loads
from boltcheck.checks.joint.criteria import Rated, rate_joint
from boltcheck.checks.joint.describe import describe
from boltcheck.checks.joint.evaluation import Evaluation, evaluate
from boltcheck.checks.joint.loads import Load
from boltcheck.checks.joint.prepared import PreparedJoint, prepare
from boltcheck.checks.joint.request import Joint
from boltcheck.checks.joint.results import JointResults, TorqueWindow
from boltcheck.checks.joint.window import PreloadLimits, preload_limits, torque_window
from boltcheck.checks.worksheet import Worksheet

R = TypeVar("R")


@dataclass(slots=True)
class Assessment:
    joint: PreparedJoint
    evaluations: list[Evaluation]
    limits: PreloadLimits
    rated: list[Rated]
    window: TorqueWindow
    caution: str

    def results(self, listed: Sequence[Evaluation]) -> JointResults:
        """The figures over all evaluations. Only those `listed` appear as load cases."""
        return describe(self.joint, self.evaluations, self.limits, self.window, listed)

    def outcome(self, results: R, remark: str = "") -> Outcome[R]:
        criteria = [item.criterion for item in self.rated]
        caution = f"{remark} {self.caution}".strip()
        return Outcome(results, criteria, caution, needs_all=True)


def assess(sent: Joint, loads: Sequence[Load], sheet: Worksheet) -> Assessment:
    joint = prepare(sent, loads, sheet)
    evaluations = [evaluate(joint, load) for load in loads]
    limits = preload_limits(joint, evaluations)
    rated = rate_joint(joint, evaluations, limits, sheet)
    window = torque_window(joint, limits, [item.criterion for item in rated], sheet)
    caution = warn_of_loads(joint, evaluations, sheet)
    return Assessment(joint, evaluations, limits, rated, window, caution)
