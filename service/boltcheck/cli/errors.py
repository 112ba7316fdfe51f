"""How a command gives up."""


class CannotRun(Exception):
    """Ends the command with this message on stderr, and exit status 2."""
