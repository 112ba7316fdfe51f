"""Reports of checks and batches."""

from fastapi import APIRouter

router = APIRouter(tags=["reports"])
