"""Faults of the database's set-up, which only an operator can cure."""


class UnusableDatabase(Exception):
    """The database cannot be used as it is. The message says why, and never holds a password."""
