import pytest

from boltcheck.catalogue.entries import Grade
from boltcheck.catalogue.shipped import shipped_catalogue, shipped_entries
from boltcheck.catalogue.store import LiveCatalogue, add_revision, load_shipped
from boltcheck.database.connections import connect
from boltcheck.database.migrate import migrate


@pytest.fixture
def engine(database_url):
    engine = connect(database_url)
    migrate(engine)
    load_shipped(engine)
    yield engine
    engine.dispose()


def grade(name, **changes):
    return shipped_catalogue().named(Grade, name).model_copy(update=changes)


def revised(name, **changes):
    return Grade.model_validate(grade(name, **changes).model_dump())


def test_loading_twice_stores_the_shipped_entries_once_and_whole(engine):
    load_shipped(engine)
    stored = LiveCatalogue(engine).snapshot
    assert stored.revision == 1
    assert [stored.named(type(e), e.name).body for e in shipped_entries()] == [
        e.body for e in shipped_entries()
    ]


def test_an_upgrade_corrects_shipped_entries_but_not_a_firms_own(engine):
    live = LiveCatalogue(engine)
    with engine.begin() as connection:
        add_revision(connection, [revised("10.9", source="Lot 7")], "quality", "A weaker lot")
    load_shipped(engine, [revised(name, source="New edition") for name in ("8.8", "10.9")])
    upgraded = live.refresh()
    assert upgraded.revision == 3
    assert [upgraded.named(Grade, n).source for n in ("8.8", "10.9")] == ["New edition", "Lot 7"]
