"""The calculator page."""

from fastapi import APIRouter

router = APIRouter(tags=["page"])
