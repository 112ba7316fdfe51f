"""Fastener designations as CAD systems and people write them."""

from boltcheck.designations.designation import Designation, DesignationError, Kind
from boltcheck.designations.reader import LONGEST_DESIGNATION, read_designation
from boltcheck.designations.sizes import thread_name

__all__ = [
    "LONGEST_DESIGNATION",
    "Designation",
    "DesignationError",
    "Kind",
    "read_designation",
    "thread_name",
]
