"""A PostgreSQL server in the data folder, which runs for as long as any process uses it.

Users (`sharing`) hold a shared lock and start a detached `keeper`, which runs the `server` until
that lock is free. The kernel drops a killed process's locks, so no state can go stale.
"""
