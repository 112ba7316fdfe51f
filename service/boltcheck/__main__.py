"""`python -m boltcheck` is the boltcheck command."""

from boltcheck.cli.main import app

if __name__ == "__main__":
    app(prog_name="boltcheck")
