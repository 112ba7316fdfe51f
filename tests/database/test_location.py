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
