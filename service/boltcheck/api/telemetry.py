"""Logs and metrics."""

from fastapi import FastAPI


def install(app: FastAPI) -> None:
    """Observe every request."""
