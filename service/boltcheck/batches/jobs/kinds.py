"""Every kind of job."""

from collections.abc import Callable
from dataclasses import dataclass

from pydantic import BaseModel

from boltcheck.batches.batch_job import work_batch
from boltcheck.batches.impact_job import work_impact
from boltcheck.batches.jobs.attempt import Attempt


@dataclass(frozen=True, slots=True)
class JobKind:
    work: Callable[[Attempt], BaseModel | None]
    """Does the job from its checkpoint on, and may return a summary. A Refusal fails the job."""
    result_url: str


JOB_KINDS = {
    "batch": JobKind(work_batch, "/v1/batches/{id}"),
    "impact": JobKind(work_impact, "/v1/impacts/{id}"),
}
