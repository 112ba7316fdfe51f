"""Fastener designations as CAD systems and people write them."""

from boltcheck.designations.designation import Designation, DesignationError, Kind
from boltcheck.designations.grades import PROPERTY_CLASS
from boltcheck.designations.materials import read_material
from boltcheck.designations.reader import LONGEST_DESIGNATION, read_designation
from boltcheck.designations.sizes import listed_inch_thread, thread_name
from boltcheck.designations.writer import write_designation

__all__ = [
    "LONGEST_DESIGNATION",
    "PROPERTY_CLASS",
    "Designation",
    "DesignationError",
    "Kind",
    "listed_inch_thread",
    "read_designation",
    "read_material",
    "thread_name",
    "write_designation",
]
