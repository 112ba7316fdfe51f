"""Reading a fastener's designation."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict

from boltcheck.designations import LONGEST_DESIGNATION, DesignationError, Kind, read_designation
from boltcheck.refusal import Refusal

router = APIRouter()


class Designation(BaseModel):
    """What a designation says. Sizes are in mm, and what it does not say is null."""

    model_config = ConfigDict(from_attributes=True, use_attribute_docstrings=True)

    kind: Kind
    thread: str | None
    """As a check takes it, such as "M12x1.75" or "3/8-16 UNC"."""
    diameter: float | None
    pitch: float | None
    """A size without a pitch is coarse."""
    pitch_stated: bool
    length: float | None
    thread_length: float | None
    grade: str | None
    """A catalogue name, or the text's own words where they match none."""
    material: str | None
    """Set where the text names something other than carbon steel."""
    head: str | None
    standard: str | None


@router.get("/v1/designations")
async def get_designation(
    text: Annotated[
        str,
        Query(min_length=1, max_length=LONGEST_DESIGNATION, examples=["ISO 4762 M10x35 - 8.8"]),
    ],
) -> Designation:
    """Read a part number or a description as CAD systems and people write them.

    Text with two readings, or an impossible one, is refused. Nothing is recorded.
    """
    try:
        return Designation.model_validate(read_designation(text))
    except DesignationError as error:
        raise Refusal.at("/text", str(error)) from None
