"""Many checks, one verdict."""

from fastapi import APIRouter

router = APIRouter(tags=["batches"])
