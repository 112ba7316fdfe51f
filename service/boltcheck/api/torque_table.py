"""Preload and torque by size, grade and friction."""

from fastapi import APIRouter

router = APIRouter(tags=["catalogue"])
