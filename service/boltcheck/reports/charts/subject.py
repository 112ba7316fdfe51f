"""Where in a record's results the bolt that is charted stands."""

from boltcheck.reports.recorded import RecordedCheck
from boltcheck.reports.scope import Scope


def bolt_scope(check: RecordedCheck) -> Scope:
    """The results themselves, or the joint within those of a pattern or a sizing."""
    results = Scope.of(check)
    joint = results.values.get("joint")
    return results.inner("joint", joint) if isinstance(joint, dict) else results
