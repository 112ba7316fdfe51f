"""What a sweep takes."""

from typing import Annotated

from pydantic import Field, SkipValidation

from boltcheck.checks.bolt.request import BoltRequest
from boltcheck.checks.fields import CheckRequest
from boltcheck.checks.joint.request import JointRequest
from boltcheck.text import Name

MOST_POINTS = 1_000


class SweepRequest(CheckRequest):
    """Either `bolt` or `joint`, and a range for one of its numbers."""

    # The check may lack the input that is swept, so it is validated at each point instead.
    bolt: SkipValidation[BoltRequest | None] = None
    """A bolt check's request. It need not hold the swept input."""
    joint: SkipValidation[JointRequest | None] = None
    """A joint check's request. It need not hold the swept input."""
    input: Name
    """The number to vary, as a path in the check: `preload`, `tightening.friction`,
    `load_cases.0.axial`."""
    start: SkipValidation[float | str]
    """The first value, written as the input itself would be."""
    stop: SkipValidation[float | str]
    """The last value."""
    points: Annotated[int, Field(ge=2, le=MOST_POINTS)] = 21
    """How many values, evenly spaced, both ends included."""
