"""Probes for load balancers and container runtimes."""

import asyncio
from typing import Literal

from fastapi import APIRouter, Request
from pydantic import BaseModel
from sqlalchemy import Engine, text

from boltcheck import __version__
from boltcheck.api.incoming import instance_of
from boltcheck.audit.writer import NotRecorded, Overloaded
from boltcheck.database.connections import UNAVAILABLE

router = APIRouter(tags=["service"])

_PROBE_SECONDS = 3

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
async def get_readiness(request: Request) -> Health:
    """The process can record a check."""
    instance, state = instance_of(request), request.app.state
    if instance.writer.full:
        raise Overloaded
    # Probes share one query, so that a frozen server ties up one thread and not all of them.
    if not hasattr(state, "probe") or state.probe.done():
        state.probe = asyncio.create_task(asyncio.to_thread(_can_record, instance.engine))
    probe = state.probe
    await asyncio.wait([probe], timeout=_PROBE_SECONDS)
    if not (probe.done() and probe.result()):
        raise NotRecorded
    return Health(status="ok", version=__version__)


def _can_record(engine: Engine) -> bool:
    try:
        with engine.connect() as connection:
            return bool(connection.scalar(_CAN_RECORD))
    except UNAVAILABLE:
        return False
