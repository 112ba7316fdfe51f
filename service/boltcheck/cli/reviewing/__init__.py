"""The parts of `boltcheck review`. They are imported only when it runs."""
