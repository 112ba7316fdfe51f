"""Running stored checks again."""

from fastapi import APIRouter

router = APIRouter(tags=["audit"])
