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


def revised(shipped, **changes):
    return Grade.model_validate(shipped_catalogue().named(Grade, shipped).model_dump() | changes)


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


def test_a_newly_shipped_entry_gives_way_to_a_firms_name(engine):
    with engine.begin() as connection:
        own = revised("8.8", name="Lot 7", aliases=["14.9"])
        add_revision(connection, [own], "quality", "Our name for it")
    load_shipped(engine, [revised("12.9", name=name) for name in ("14.9", "15.9")])
    grades = LiveCatalogue(engine).snapshot.grades
    assert [grades.find(name, "").name for name in ("14.9", "15.9")] == ["Lot 7", "15.9"]


def test_an_older_release_does_not_undo_a_correction(engine):
    load_shipped(engine, [revised("8.8", source="Corrected")], version="99.10.0")
    load_shipped(engine, version="99.9.0")
    assert LiveCatalogue(engine).snapshot.named(Grade, "8.8").source == "Corrected"
