"""Says whether a bolted joint holds, and keeps a record of why."""

__version__ = "1.0.0"
