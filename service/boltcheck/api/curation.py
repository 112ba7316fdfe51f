"""A firm's own grades and materials."""

from fastapi import APIRouter

router = APIRouter(tags=["catalogue"])
