"""Verifying the audit log."""

import asyncio
from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from boltcheck.api.incoming import instance_of
from boltcheck.audit.chain import Verification
from boltcheck.audit.record import Receipt
from boltcheck.audit.verify import verify_at
from boltcheck.refusal import Refusal

router = APIRouter(tags=["audit"])


class KeptReceipt(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    sequence: Annotated[int, Field(ge=1)] | None = None
    """`audit.sequence` of an answer that you kept. Give it together with `hash`."""
    hash: Annotated[str, Field(pattern="^[0-9a-fA-F]{64}$")] | None = None
    """`audit.hash` of the same answer."""

    def receipts(self) -> list[Receipt]:
        if self.sequence is not None and self.hash is not None:
            return [Receipt(self.sequence, self.hash.lower())]
        if self.sequence is None and self.hash is None:
            return []
        lacking = "/hash" if self.hash is None else "/sequence"
        raise Refusal.at(lacking, "A receipt is both `sequence` and `hash` of an answer's `audit`.")


@router.get("/v1/audit/verify")
async def verify_audit_log(request: Request, kept: Annotated[KeptReceipt, Query()]) -> Verification:
    """Walk the whole chain, and name the first bad record.

    The answer is 200 also for a broken chain: read `intact`. Only a receipt can show that the
    end of the log was cut off, or that the whole chain was written anew.
    """
    receipts, instance = kept.receipts(), instance_of(request)
    # One walk at a time, so that walks cannot take every process from the slow checks.
    if not hasattr(request.app.state, "verifying"):
        request.app.state.verifying = asyncio.Lock()
    async with request.app.state.verifying:
        return await instance.offload.run(verify_at, instance.url, receipts)
