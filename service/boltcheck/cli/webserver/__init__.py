"""Running uvicorn for `boltcheck serve`. A package, so that `--help` does not import it."""
