import pytest

from boltcheck.access import keyring
from boltcheck.access.keys import create_key
from boltcheck.access.roles import Role


@pytest.fixture
def engine(client):
    return client.app.state.instance.engine


@pytest.fixture
def make_key(engine, monkeypatch):
    """`make_key("ada", "read")` gives the headers for a new key, which counts at once."""
    monkeypatch.setattr(keyring, "LIFETIME", 1e-9)

    def make(name, role):
        return {"Authorization": f"Bearer {create_key(engine, name, Role(role))}"}

    return make
