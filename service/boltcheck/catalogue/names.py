"""Grades and materials by the names that people type."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Generic, TypeVar

from boltcheck.catalogue.entries import NamedEntry
from boltcheck.refusal import Refusal, near_matches, quoted

E = TypeVar("E", bound=NamedEntry)

_STANDARD = re.compile(r"\b(?:din )?(?:en )?iso ?(?:898|3506)(?:-1)?\b|\bj ?429\b|\bf ?3125m?\b")
_TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+")
_FILLER = {"astm", "class", "en", "festigkeitsklasse", "klasse", "pc", "property"}
_SPELLINGS = {"gr": "grade", "aluminum": "aluminium"}
# Such a word may come with a name, but only with one of its own families: "stainless 8.8" is
# not class 8.8.
_FAMILY_WORDS = {
    **dict.fromkeys(("steel", "stahl"), frozenset({"steel", "stainless"})),
    **dict.fromkeys(("carbon", "mild"), frozenset({"steel"})),
    **dict.fromkeys(("stainless", "ss", "inox", "edelstahl"), frozenset({"stainless"})),
    "aluminium": frozenset({"aluminium"}),
    "titanium": frozenset({"titanium"}),
}


def spelling(text: str) -> tuple[str, ...]:
    """The words and numbers that tell one name from another.

    >>> spelling("ISO 898-1 Class 10,9"), spelling("SAE J429 GR5")
    (('10.9',), ('sae', 'grade', '5'))
    """
    folded = unicodedata.normalize("NFKC", text).casefold().replace(",", ".")
    tokens = _TOKEN.findall(_STANDARD.sub(lambda m: "sae" if m[0][0] == "j" else " ", folded))
    if tokens[:1] == ["al"]:
        tokens[0] = "aluminium"
    words = [_SPELLINGS.get(token, token) for token in tokens if token not in _FILLER]
    return tuple(w for i, w in enumerate(words) if w != "sae" or "sae" not in words[:i])


class NameIndex(Generic[E]):
    def __init__(self, noun: str, entries: Iterable[E]) -> None:
        self._noun = noun
        self._by_name = {entry.name: entry for entry in entries}
        self._by_spelling: dict[tuple[str, ...], dict[str, E]] = {}
        for entry in self._by_name.values():
            for name in (entry.name, *entry.aliases):
                self._by_spelling.setdefault(spelling(name), {})[entry.name] = entry
        self.candidates = lru_cache(maxsize=1024)(self._candidates)

    def _candidates(self, text: str) -> list[E]:
        """Every entry that `text` could mean."""
        if text in self._by_name:
            return [self._by_name[text]]
        words = spelling(text)
        families = [_FAMILY_WORDS[word] for word in words if word in _FAMILY_WORDS]
        plain = tuple(word for word in words if word not in _FAMILY_WORDS)
        # "Grade" is dropped last: "Grade 8" is SAE 8, while a bare 8 may be a cut-off 8.8.
        for key in (words, plain, tuple(word for word in plain if word != "grade")):
            entries = self._by_spelling.get(key, {}).values() if key else ()
            if found := [e for e in entries if all(e.family in named for named in families)]:
                return found
        return []

    def find(self, text: str, pointer: str) -> E:
        found = self.candidates(text)
        if len(found) == 1:
            return found[0]
        if found:
            readings = " or ".join(f"{quoted(entry.name)} ({entry.family})" for entry in found)
            raise Refusal.at(pointer, f"{quoted(text)} can mean {readings}. Name one of them.")
        known = [name for e in self._by_name.values() for name in (e.name, *e.aliases)]
        raise Refusal.at(
            pointer,
            f"{quoted(text)} is not a {self._noun} in the catalogue.{near_matches(text, known)} "
            f"GET /v1/{self._noun}s lists them.",
        )
