"""Adding, revising and retiring grades and materials, and reading their history."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, TypeVar

from pydantic import BaseModel, ConfigDict
from sqlalchemy import Connection, Engine, select

from boltcheck.catalogue.entries import NamedEntry
from boltcheck.catalogue.names import NameIndex
from boltcheck.catalogue.naming import handovers, name_faults
from boltcheck.catalogue.plausibility import implausible_figures
from boltcheck.catalogue.snapshot import Catalogue
from boltcheck.catalogue.store import (
    add_revision,
    lock_catalogue,
    newest_revision,
    read_catalogue,
    revision_of,
)
from boltcheck.catalogue.tables import entries, revisions
from boltcheck.refusal import Refusal, quoted

N = TypeVar("N", bound=NamedEntry)


class NoSuchEntry(Refusal):
    """The name leads to no entry, or to a retired one."""


class Conflict(Refusal):
    """The change is sound in itself, but the catalogue as it stands does not allow it."""


class LostUpdate(Refusal):
    """The entry has changed since the curator read it."""


@dataclass(frozen=True, slots=True)
class Signature:
    author: str
    reason: str


class Version(BaseModel, Generic[N]):
    model_config = ConfigDict(use_attribute_docstrings=True)

    revision: int
    """The catalogue revision that made it, and its ETag."""
    created_at: datetime
    author: str
    reason: str
    retired: bool
    shipped: bool
    """It came with Boltcheck. An upgrade corrects an entry only while its newest version did."""
    entry: N


def _find(catalogue: Catalogue, kind: type[N], name: str) -> N:
    index = NameIndex(kind.kind, catalogue.all(kind))
    try:
        return index.find(name, "/name")
    except Refusal as refusal:
        if index.candidates(name):
            raise
        raise NoSuchEntry(*refusal.faults) from None


def stored_name(connection: Connection, catalogue: Catalogue, kind: type[N], name: str) -> str:
    """The entry's own name, from any name that a check takes or the exact one of a retired."""
    ever = select(entries.c.name).where(entries.c.kind == kind.kind, entries.c.name == name)
    if name.isprintable() and connection.scalar(ever.limit(1)):
        return name
    return _find(catalogue, kind, name).name


def history(connection: Connection, kind: type[N], name: str) -> list[Version[N]]:
    """Newest first."""
    query = (
        select(revisions, *entries.c["retired", "shipped", "body"])
        .join_from(entries, revisions)
        .where(entries.c.kind == kind.kind, entries.c.name == name)
        .order_by(entries.c.revision.desc())
    )
    return [
        Version[kind](**row, entry=kind.model_validate_json(row["body"]))  # type: ignore[valid-type]
        for row in connection.execute(query).mappings()
    ]


def _refuse_unsound(entry: NamedEntry, catalogue: Catalogue) -> None:
    if not entry.source.strip():
        raise Refusal.at("/source", "Say where the figures come from, such as a data sheet.")
    if faults := [*name_faults(entry, catalogue.all(type(entry))), *implausible_figures(entry)]:
        raise Refusal(*faults)


def refuse_bad_revision(entry: NamedEntry, name: str, catalogue: Catalogue) -> None:
    """`entry` is to replace the entry whose own name is `name`."""
    if entry.name != name:
        raise Refusal.at(
            "/name",
            f"This is the {entry.kind} {quoted(name)}, and records know it by that name. Keep "
            f"the name, and add {quoted(entry.name)} as an alias or as a new {entry.kind}.",
        )
    _refuse_unsound(entry, catalogue)
    old = catalogue.named(type(entry), name)
    if old is not None and "aliases" not in entry.model_fields_set:
        for text, heir in handovers(old, catalogue.all(type(entry))):
            detail = f"Without its aliases, {quoted(text)} would come to mean {quoted(heir)}."
            raise Refusal.at("/aliases", f"{detail} Send the aliases, or [] if that is meant.")


@contextmanager
def _locked(engine: Engine) -> Iterator[tuple[Connection, Catalogue]]:
    with engine.begin() as connection:
        lock_catalogue(connection)
        yield connection, read_catalogue(connection, newest_revision(connection))


def _refuse_lost_update(
    connection: Connection, catalogue: Catalogue, entry: NamedEntry, read: Collection[str]
) -> None:
    revision = revision_of(connection, entry, catalogue.revision)
    if "*" not in read and str(revision) not in read:
        last = history(connection, type(entry), entry.name)[0]
        raise LostUpdate.at(
            "/If-Match",
            f"{quoted(entry.name)} is at revision {revision}, by {last.author}: "
            f"{quoted(last.reason)}. Read it again, and make your change to that version.",
        )


def add_entry(engine: Engine, entry: NamedEntry, by: Signature) -> int:
    """Returns the new revision. A retired name comes back into use, with its history."""
    with _locked(engine) as (connection, catalogue):
        if catalogue.named(type(entry), entry.name):
            detail = f"There is already a {entry.kind} {quoted(entry.name)}."
            raise Conflict.at("/name", f"{detail} Revise it with PUT, or choose another name.")
        _refuse_unsound(entry, catalogue)
        return add_revision(connection, [entry], by.author, by.reason)


def revise_entry(
    engine: Engine, name: str, entry: NamedEntry, read: Collection[str], by: Signature
) -> int:
    """`read` holds the revisions that the curator will replace, or "*" for any."""
    with _locked(engine) as (connection, catalogue):
        old = _find(catalogue, type(entry), name)
        _refuse_lost_update(connection, catalogue, old, read)
        refuse_bad_revision(entry, old.name, catalogue)
        return add_revision(connection, [entry], by.author, by.reason)


def retire_entry(
    engine: Engine, kind: type[NamedEntry], name: str, read: Collection[str], by: Signature
) -> int:
    with _locked(engine) as (connection, catalogue):
        entry = _find(catalogue, kind, name)
        _refuse_lost_update(connection, catalogue, entry, read)
        for text, heir in handovers(entry, catalogue.all(kind)):
            raise Conflict.at(
                "/name",
                f"Without {quoted(entry.name)}, a request for {quoted(text)} would get "
                f"{quoted(heir)}. First take that alias from one of the two.",
            )
        return add_revision(connection, [entry], by.author, by.reason, retired=True)
