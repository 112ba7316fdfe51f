import traceback

import pytest

from boltcheck.database.errors import UnusableDatabase
from boltcheck.database.location import open_database
from boltcheck.settings import Settings


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg2"])
def test_an_outside_server_is_used_and_no_data_folder_is_made(scheme, tmp_path):
    settings = Settings(database_url=f"{scheme}://ada:p%40ss@db/bolts\n", data_dir=tmp_path / "x")
    with open_database(settings) as url:
        assert url == "postgresql://ada:p%40ss@db/bolts"
    assert not settings.data_dir.exists()


@pytest.mark.parametrize("password", ["a@s3cret", "s3cret/a", "12/s3cret", "s3cret%zz", "s3cret a"])
def test_an_unescaped_password_is_refused_without_being_shown(password):
    settings = Settings(database_url=f"postgresql://ada:{password}@db/bolts")
    with pytest.raises(UnusableDatabase, match="%40") as refused, open_database(settings):
        pass
    assert "s3cret" not in "".join(traceback.format_exception(refused.value))


def test_another_kind_of_database_is_refused():
    settings = Settings(database_url="sqlite:///bolts.db")
    with pytest.raises(UnusableDatabase, match="postgresql://"), open_database(settings):
        pass


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("DB_URL", "DATABASE_URL"),
        ("DATABASE_URI", "DATABASE_URL"),
        ("DATABASE", "DATABASE_URL"),
        ("DATADIR", "DATA_DIR"),
        ("DATA_PATH", "DATA_DIR"),
    ],
)
def test_a_misspelt_location_is_refused_without_being_shown(typed, meant, monkeypatch, tmp_path):
    monkeypatch.delenv("BOLTCHECK_DATA_DIR")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setenv(f"BOLTCHECK_{typed}", "s3cret")
    with pytest.raises(UnusableDatabase, match=meant) as refused, open_database(Settings()):
        pass
    assert "s3cret" not in str(refused.value)
    assert not list(tmp_path.iterdir())


def test_other_variables_with_the_prefix_pass(monkeypatch, tmp_path):
    monkeypatch.delenv("BOLTCHECK_DATA_DIR")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    for name in ("URL", "API_KEY", "PUBLISH", "PORT", "SERVICE_HOST", "PORT_8000_TCP_ADDR"):
        monkeypatch.setenv(f"BOLTCHECK_{name}", "1")
    with open_database(Settings()) as url:
        assert url.startswith("postgresql://")
