"""The yardstick: FastAPI routes that validate a like body and give a like answer, and no more.

Each answer is a real one, made once. Its return type has pydantic serialise it, which is FastAPI's
quick way: without one, these routes would be several times slower and flatter every ratio.
"""

from typing import Any

from fastapi import FastAPI
from pydantic import BaseModel

from benchmarks import bodies
from boltcheck.catalogue.shipped import shipped_catalogue
from boltcheck.checks.document import findings
from boltcheck.checks.kinds import KINDS

app = FastAPI()

_ANSWERS = {
    kind: dict(findings(KINDS[kind].calculate(body, shipped_catalogue())))
    for kind, body in (("bolt", bodies.BOLT), ("joint", bodies.JOINT))
}


class Bolt(BaseModel):
    thread: str
    grade: str
    preload: float | None = None
    friction: float | None = None
    required_safety_factor: float | None = None
    head: str | None = None
    length: float | None = None


class Layer(BaseModel):
    material: str
    thickness: float


class LoadCase(BaseModel):
    name: str
    axial: float
    axial_min: float
    shear: float
    temperature: float


class Joint(BaseModel):
    method: str
    bolt: Bolt
    layers: list[Layer]
    hole_diameter: float
    outer_diameter: float
    tightening: dict[str, float]
    interface: dict[str, float]
    load_cases: list[LoadCase]


@app.post("/v1/checks/bolt", status_code=201)
async def bolt(body: Bolt) -> dict[str, Any]:
    return _ANSWERS["bolt"]


@app.post("/v1/checks/joint", status_code=201)
async def joint(body: Joint) -> dict[str, Any]:
    return _ANSWERS["joint"]


@app.get("/readyz")
async def ready() -> bool:
    return True
