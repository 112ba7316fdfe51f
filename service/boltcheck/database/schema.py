"""The one set of tables. Each feature adds its own, in a module named `tables`."""

from sqlalchemy import MetaData

metadata = MetaData()
