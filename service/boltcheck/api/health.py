"""Probes for load balancers and container runtimes."""

from typing import Literal

from fastapi import APIRouter, Request
from pydantic import BaseModel
from sqlalchemy import text

from boltcheck import __version__
from boltcheck.api.incoming import instance_of
from boltcheck.audit.writer import NotRecorded, Overloaded

router = APIRouter(tags=["service"])

_CAN_RECORD = text("""
    SELECT current_setting('transaction_read_only') = 'off'
        AND has_table_privilege('audit_records', 'INSERT')
        AND has_table_privilege('audit_chain', 'INSERT')
""")


class Health(BaseModel):
    status: Literal["ok"]
    version: str


@router.get("/healthz")
async def get_health() -> Health:
    """The process lives."""
    return Health(status="ok", version=__version__)


@router.get("/readyz")
def get_readiness(request: Request) -> Health:
    """The process can record a check."""
    instance = instance_of(request)
    if instance.writer.full:
        raise Overloaded
    with instance.engine.connect() as connection:
        if not connection.scalar(_CAN_RECORD):
            raise NotRecorded
    return Health(status="ok", version=__version__)
