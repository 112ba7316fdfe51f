"""From one header's text to a field and a unit."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from boltcheck.intake.fields import FIELDS, Field
from boltcheck.units import Dimension, Unit, UnitError, find_unit

PERCENT = Unit("%", 0.01)
_LONGEST_HEADER = 120
_NO_UNIT = {"", "-", "–", "1", "/"}
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_BRACKETED = re.compile(r"(.*)[\[({](.*?)[\])}]\W*")
_BEFORE_UNIT = re.compile(r" in |[ _,/:]+", re.IGNORECASE)

_LOAD_WORDS = re.compile(
    r"load|force|kraft|kraefte|last\b|lasten|belastung|torque|moment|torsion|bending|bieg|shear"
    r"|axial|tension|vorspann|pressure|druck\b|\bf ?[xyz]\b|\bm[xyz]\b|friction|reib|safety"
    r"|sicherheit|temperat|strength|yield|proof|allowable|festigkeit|streckgrenze|dehngrenze"
    r"|zulaessig|\b(?:uts|rm|re|rp ?0 ?2|sy|su|sut|grade|class|klasse|guete|thread|gewinde|pitch)\b"
    r"|\b(?:fos|sf|tq|trq|couple|serrage|pr[eé]charge|classe|coppia|precarico|precarga|apriete)\b"
)
_NOT_LOADS = re.compile(
    r"weight|mass|gewicht|download|upload|schreib|inertia|lifecycle|thread ?lock|gewindesicherung"
    r"|safety (?:critical|relevant|stock)|sicherheitsrelevant|treib|product grade"
    r"|(?:abc|commodity|item|part|security|valuation|export|cost|object|hazard|document|spare"
    r"|tolerance|corrosion) class"
    r"|last (?:modif|chang|sav|edit|updat|rev|name|check)|(?:thread|gewinde) ?(?:length|laenge)"
)
_RESULT_WORDS = re.compile(r"stress|\b\w*spannung|status|result|verdict|ergebnis|bewertung")


@dataclass(frozen=True, slots=True)
class Meaning:
    field: Field
    unit: Unit | None = None
    certain: bool = True


def words_of(text: str) -> list[str]:
    folded = unicodedata.normalize("NFKC", text[:_LONGEST_HEADER]).casefold().translate(_UMLAUTS)
    return re.findall(r"[^\W_]+|[%#]", folded)


def _known_headers() -> dict[str, Meaning]:
    known = {}
    for field in FIELDS.values():
        for header in (field.name, *field.headers.split(", ")):
            known["".join(words_of(header))] = Meaning(field, certain=not header.endswith("?"))
    return known


_KNOWN = _known_headers()


def _named(text: str) -> Meaning | None:
    words = words_of(text)
    if meaning := _KNOWN.get("".join(words)):
        return meaning
    # A name with its symbol, or in two languages: "Preload Fv", "Gewinde / Thread".
    for cut in range(1, min(len(words), 6)):
        first, second = _KNOWN.get("".join(words[:cut])), _KNOWN.get("".join(words[cut:]))
        if first and second and first.field is second.field:
            return first
    return None


def _with_unit(text: str) -> Iterator[tuple[str, str]]:
    """Each way in which `text` may part into a name and a unit."""
    if bracketed := _BRACKETED.fullmatch(text):
        yield bracketed[1].removesuffix("in "), bracketed[2].strip().removeprefix("in ")
    for gap in _BEFORE_UNIT.finditer(text):
        yield text[: gap.start()], text[gap.end() :]


def unit_for(field: Field, symbol: str) -> Unit | None:
    """The unit that `symbol` names for this field. Raises UnitError if it names none."""
    if symbol in _NO_UNIT:
        return None
    if isinstance(field.holds, Dimension):
        return find_unit(symbol, field.holds)
    if field.holds == "ratio" and symbol.casefold() in ("%", "percent", "prozent"):
        return PERCENT
    raise UnitError(f"{field.name} has no unit.")


@lru_cache(maxsize=4096)
def read_header(header: str) -> Meaning | None:
    """
    >>> meaning = read_header("VORSPANNKRAFT FM in kN")
    >>> meaning.field.name, meaning.unit.symbol
    ('preload', 'kN')
    """
    if len(header) > _LONGEST_HEADER:
        return None
    text = " ".join(unicodedata.normalize("NFKC", header).split())
    if meaning := _named(text):
        percent = "%" in text and meaning.field.holds == "ratio"
        return Meaning(meaning.field, PERCENT if percent else None, meaning.certain)
    for name, symbol in _with_unit(text):
        if meaning := _named(name):
            try:
                return Meaning(meaning.field, unit_for(meaning.field, symbol), meaning.certain)
            except UnitError:
                continue
    # A remark in brackets does not change what a text column holds: "Thread (ISO)".
    bracketed = _BRACKETED.fullmatch(text)
    meaning = _named(bracketed[1]) if bracketed else None
    return (
        meaning if meaning and meaning.field.holds == "text" and not _has_load_unit(text) else None
    )


def header_unit(header: str, field: Field) -> Unit | None:
    """The unit in a header that the caller mapped to `field`."""
    splits = list(_with_unit(" ".join(header[:_LONGEST_HEADER].split())))
    for _, symbol in splits:
        try:
            return unit_for(field, symbol)
        except UnitError:
            continue
    if isinstance(field.holds, Dimension) and (found := re.search(r"\[(.*)\]", header)):
        return unit_for(field, found[1])
    return None


def looks_like_result(header: str) -> bool:
    return bool(_RESULT_WORDS.search(" ".join(words_of(header))))


def looks_decisive(header: str) -> bool:
    """Whether a header that names no field looks like a load, a strength or the like.

    >>> [looks_decisive(h) for h in ("Yield [MPa]", "F2 [kN]", "Weight [lb]", "Stress [MPa]")]
    [True, True, False, False]
    """
    words = " ".join(words_of(header))
    if _NOT_LOADS.search(words):
        return False
    if _LOAD_WORDS.search(words):
        return not re.search(r"stress area|load case desc", words)
    if looks_like_result(header):
        return False
    text = " ".join(header[:_LONGEST_HEADER].split())
    meanings = (_named(name) for name, _ in _with_unit(text))
    return _has_load_unit(text) or any(m and m.field.holds != "text" for m in meanings)


def _has_load_unit(text: str) -> bool:
    for _, symbol in _with_unit(text):
        for dimension in (Dimension.FORCE, Dimension.TORQUE, Dimension.STRESS):
            try:
                return bool(find_unit(symbol, dimension))
            except UnitError:
                continue
    return False
