"""Who is calling, and whether they may."""

from typing import Any

from fastapi import FastAPI, Request


def caller_of(request: Request) -> str:
    return "anonymous"


def install(app: FastAPI) -> None:
    """Guard the routes."""


def describe(spec: dict[str, Any]) -> None:
    """Add the security scheme and its errors to the OpenAPI document."""
