"""The charts of a record: each one for which the record holds the figures."""

from boltcheck.reports.charts import factors, joint, pattern, stresses, sweep
from boltcheck.reports.charts.chart import Chart
from boltcheck.reports.recorded import RecordedCheck

_MAKERS = (
    pattern.bolt_forces,
    sweep.factors,
    sweep.stress,
    stresses.against_strength,
    factors.gauge,
    stresses.over_preload,
    joint.joint_diagram,
    joint.fatigue_diagram,
    factors.margins,
)


def charts_of(check: RecordedCheck) -> list[Chart]:
    return [chart for make in _MAKERS if (chart := make(check))]
