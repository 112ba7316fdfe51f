"""What a column can mean, the headers that say so, and where its value goes in a request."""

from dataclasses import dataclass
from typing import Literal

from boltcheck.units import Dimension

FORCE, LENGTH = Dimension.FORCE, Dimension.LENGTH
MOST_LAYERS = 6


@dataclass(frozen=True, slots=True)
class Field:
    """`headers` are parted by commas. One with a "?" may mean something else, and yields to others.

    `bolt` and `joint` point into those requests. A field with neither is worked into other fields.
    """

    name: str
    holds: Dimension | Literal["text", "ratio"]
    headers: str
    bolt: str | None = None
    joint: str | None = None


def _reference(name: str, headers: str) -> Field:
    return Field(name, "text", headers, f"/reference/{name}", f"/reference/{name}")


def _tightening(name: str, holds: Dimension | Literal["ratio"], headers: str) -> Field:
    return Field(name, holds, headers, f"/{name}", f"/tightening/{name}")


def _each(pattern: str, words: str) -> str:
    return ", ".join(pattern.replace("*", word) for word in words.split(", "))


_AXIAL = (
    "axial, axial force, axial load, axialkraft, normalkraft, längskraft, tension, "
    "beam probe axial force"
)
_SHEAR = "shear, shear force, shear load, querkraft, scherkraft, beam probe shear force"
_AXES = {"x": "x", "y": "y", "z": "z", "1": "1, plane 1", "2": "2, plane 2", "3": "3"}
_ENDS = {"i": "i, at i, end i, end a, at a, a, bei i", "j": "j, at j, end j, end b, at b, b, bei j"}


def _at_end(words: str, end: str) -> str:
    return ", ".join(_each(f"{word} *", _ENDS[end]) for word in words.split(", "))


def _along(axis: str) -> str:
    named = (_each(f"{word} *, * {word}", _AXES[axis]) for word in _SHEAR.split(", "))
    return ", ".join((*named, f"v{axis}, q{axis}"))


AXIAL_FIELDS = ("axial", "axial_i", "axial_j")
# Each group is one shear force, as a resultant or as components. The greatest counts.
SHEAR_GROUPS = (
    *((f"shear{end}",) for end in ("", "_i", "_j")),
    *(tuple(f"shear_{axis}{end}" for axis in _AXES) for end in ("", "_i", "_j")),
)
SHEAR_FIELDS = tuple(name for group in SHEAR_GROUPS for name in group)
TIGHTENING_FIELDS = ("preload", "torque", "proof_fraction", "utilisation")
CASE_FIELDS = (*AXIAL_FIELDS, *SHEAR_FIELDS, "axial_min", "load_case", "temperature")
LOAD_FIELDS = frozenset((*AXIAL_FIELDS, *SHEAR_FIELDS, *TIGHTENING_FIELDS))
# A table may have several columns of these.
REPEATABLE = ("description", "note")

_FIELDS = (
    _reference(
        "part_number",
        "part no, part nr, part #, pn, p/n, part id, part?, item number?, item id?, item code, "
        "number?, id?, tag?, article number, article no, material number, stock number?, "
        "teilenummer, teile nr, teil?, artikelnummer, artikel nr, art nr, sachnummer, sach nr, "
        "materialnummer, bauteilnummer, identnummer, nummer?, zeichnungsnummer?, "
        "component number?, komponentennummer?, komponenten nr?",
    ),
    _reference(
        "revision", "rev, revision number, version?, index?, änderungsindex, revisionsstand"
    ),
    _reference("assembly", "parent, parent assembly, assembly number, assy, baugruppe"),
    _reference(
        "note",
        "notes, comment, comments, remark, remarks, bemerkung, bemerkungen, notiz, hinweis, "
        "kommentar, anmerkung",
    ),
    Field(
        "description",
        "text",
        "desc, name, title, label, part name, part description, item name, item description, "
        "component, component name, designation, file name, sw file name, configuration, "
        "configuration name, size, dimensions, standard, specification, spec, fastener, "
        "nomenclature, benennung, bezeichnung, beschreibung, dateiname, abmessung, abmessungen, "
        "abmaße, größe, norm, normbezeichnung, kurztext, objektkurztext, komponente, bauteil, "
        "rev name, revision name, item revision name, object name, "
        "object description, material description, short text, materialkurztext",
    ),
    Field("item", "text", "item no, item nr, pos, pos nr, position, no, nr, #, find no, lfd nr"),
    Field("quantity", "text", "qty, item qty, count, pcs, menge, anzahl, stück, stückzahl, stk"),
    Field("kind", "text", "check kind, kind of check, nachweisart"),
    Field("units", "text", "unit system, einheitensystem"),
    Field(
        "thread",
        "text",
        "thread size, thread designation, bolt size, screw size, fastener size, nominal size, "
        "bolt thread, gewinde, gewindegröße, schraubengröße, nenngröße, gewindebezeichnung",
        "/thread",
        "/bolt/thread",
    ),
    Field(
        "diameter",
        LENGTH,
        "nominal diameter, bolt diameter, thread diameter, major diameter, dia, d, durchmesser, "
        "nenndurchmesser, gewindedurchmesser",
    ),
    Field("pitch", LENGTH, "thread pitch, steigung, gewindesteigung, p"),
    Field("threads_per_inch", "ratio", "tpi, gangzahl"),
    Field("length", LENGTH, "bolt length, screw length, l, länge, schraubenlänge, nennlänge"),
    Field(
        "grade",
        "text",
        "class?, bolt grade, bolt class, property class, strength class, strength grade, "
        "material grade, festigkeitsklasse, festigkeit, güte, güteklasse, schraubengüte, fk, "
        "klasse?",
        "/grade",
        "/bolt/grade",
    ),
    Field(
        "bolt_material",
        "text",
        "material?, werkstoff?, sw material?, material name?, mat?, matl?, werkst?, "
        "screw material, schraubenwerkstoff",
    ),
    Field("head", "text", "head type, head style, kopf, kopfform", "/head", "/bolt/head"),
    _tightening(
        "preload",
        FORCE,
        "preload force, bolt preload, pretension, pretension force, assembly preload, fv, fm, fi, "
        "vorspannkraft, vorspannung, montagevorspannkraft",
    ),
    _tightening(
        "torque",
        Dimension.TORQUE,
        "torque?, tightening torque, installation torque, assembly torque, ma, drehmoment?, "
        "anzugsmoment, anziehmoment, anzugsdrehmoment, anziehdrehmoment",
    ),
    _tightening(
        "proof_fraction",
        "ratio",
        "proof load fraction, fraction of proof, fraction of proof load, % proof, % of proof, "
        "% of proof load, preload % proof, preload % of proof, prüfkraftanteil",
    ),
    Field(
        "utilisation",
        "ratio",
        "utilisation?, utilization?, ausnutzungsgrad?, tightening utilisation",
        None,
        "/tightening/utilisation",
    ),
    _tightening(
        "friction",
        "ratio",
        "friction coefficient, coefficient of friction, friction coeff, cof, µ, mu, µ ges, "
        "reibung, reibungszahl, reibzahl, reibwert, reibbeiwert, reibungskoeffizient",
    ),
    _tightening(
        "thread_friction",
        "ratio",
        "thread friction coefficient, µg, mu g, µ thread, gewindereibung, gewindereibungszahl",
    ),
    _tightening(
        "head_friction",
        "ratio",
        "head friction coefficient, underhead friction, bearing friction, µk, mu k, µ head, "
        "kopfreibung, kopfreibungszahl",
    ),
    _tightening("nut_factor", "ratio", "k factor, k, torque coefficient, k faktor"),
    Field(
        "required_safety_factor",
        "ratio",
        "required sf, required fos, required factor, required factor of safety, req sf, "
        "min safety factor, minimum safety factor, target safety factor, safety factor required, "
        "min sf, min fos, sf min, fos min, minimum fos, req fos, sf req, fos req, "
        "safety factor?, factor of safety?, sf?, fos?, sicherheit?, sicherheitsfaktor?, "
        "erforderliche sicherheit, erf sicherheit, sollsicherheit, mindestsicherheit",
        "/required_safety_factor",
        "/required_factors/yield",
    ),
    Field(
        "required_preload",
        FORCE,
        "required clamp, required clamp force, required clamp load, min preload, minimum preload, "
        "erforderliche vorspannkraft, erforderliche klemmkraft, mindestvorspannkraft, "
        "mindestklemmkraft, fkerf",
        "/required_preload",
        "/interface/required_clamp",
    ),
    Field("strength_basis", "text", "festigkeitsbasis", "/strength_basis"),
    Field(
        "hole_diameter",
        LENGTH,
        "hole, clearance hole, dh, bohrung, bohrungsdurchmesser, lochdurchmesser",
        "/hole_diameter",
        "/hole_diameter",
    ),
    Field(
        "bearing_diameter",
        LENGTH,
        "dw, auflagedurchmesser, kopfauflagedurchmesser",
        "/bearing_diameter",
        "/bolt/bearing_diameter",
    ),
    Field("method", "text", "method?, calculation method, berechnungsmethode", None, "/method"),
    Field("tightening_method", "text", "anziehverfahren", None, "/tightening/method"),
    Field(
        "tightening_factor",
        "ratio",
        "scatter, alpha a, αa, anziehfaktor, anzugsfaktor",
        None,
        "/tightening/factor",
    ),
    Field(
        "grip",
        LENGTH,
        "grip length, clamp length, clamping length, clamped length, lk, klemmlänge",
        None,
        "/layers/0/thickness",
    ),
    Field(
        "plate_material",
        "text",
        "clamped material, layer material, joint material, flange material, plattenwerkstoff, "
        "bauteilwerkstoff",
        None,
        "/layers",
    ),
    *(
        Field(
            f"thickness_{n}",
            LENGTH,
            f"plate {n} thickness, layer {n} thickness, plate thickness {n}, t{n}, dicke {n}",
            None,
            f"/layers/{n - 1}/thickness",
        )
        for n in range(1, MOST_LAYERS + 1)
    ),
    *(
        Field(
            f"material_{n}",
            "text",
            f"plate {n} material, layer {n} material, plate material {n}, werkstoff {n}",
            None,
            f"/layers/{n - 1}/material",
        )
        for n in range(1, MOST_LAYERS + 1)
    ),
    Field("outer_diameter", LENGTH, "outside diameter, außendurchmesser", None, "/outer_diameter"),
    Field("washers", "text", "washer, scheiben, unterlegscheiben", None, "/washers"),
    Field("tapped_material", "text", "werkstoff muttergewinde", None, "/tapped/material"),
    Field(
        "engagement",
        LENGTH,
        "engagement length, thread engagement, einschraubtiefe, einschraublänge",
        None,
        "/tapped/engagement",
    ),
    Field(
        "interface_friction",
        "ratio",
        "slip factor, slip coefficient, µt, trennfugenreibung, haftreibungszahl",
        None,
        "/interface/friction",
    ),
    Field("roughness", Dimension.ROUGHNESS, "rz, rautiefe", None, "/interface/roughness"),
    Field("environment", "text", "umgebung", None, "/environment"),
    Field(
        "bolt",
        "text",
        "bolt name, bolt id, bolt no, bolt number, bolt #, beam, beam name, beam id, element?, "
        "element label?, "
        "element id?, elem?, eid?, connector, connector name, connection, connection name, "
        "fastener id, fastener name, screw, schraube, schrauben nr, schraubenname, verbindung",
    ),
    Field(
        "load_case",
        "text",
        "case, lc, load case name, load case id, load step?, step?, subcase, subcase id, "
        "output case, combination, load combination, study?, time?, lastfall, lf, lastschritt?, "
        "lastkombination",
    ),
    Field(
        "axial",
        FORCE,
        f"{_AXIAL}, tensile force, tensile load, normal force, working load, axial max, "
        "max axial force, max axial load, axial force max, axial load max, zugkraft, "
        "betriebskraft, fa, f axial, external load, external axial force, external axial load, "
        "äußere axialkraft, bolt force?, bolt load?, schraubenkraft?",
    ),
    Field(
        "axial_min",
        FORCE,
        "min axial, min axial force, min axial load, axial force min, axial load min, "
        "axialkraft min, betriebskraft min",
    ),
    Field(
        "shear",
        FORCE,
        f"{_SHEAR}, resultant shear, resultant shear force, shear resultant, "
        "shear force resultant, total shear, transverse force, transverse load, lateral force, "
        "radial force, fq, f shear",
    ),
    *(Field(f"axial_{end}", FORCE, _at_end(_AXIAL, end)) for end in _ENDS),
    *(Field(f"shear_{end}", FORCE, _at_end(_SHEAR, end)) for end in _ENDS),
    *(Field(f"shear_{axis}", FORCE, _along(axis)) for axis in _AXES),
    *(
        Field(f"shear_{axis}_{end}", FORCE, _at_end(_along(axis), end))
        for axis in _AXES
        for end in _ENDS
    ),
    Field(
        "temperature",
        Dimension.TEMPERATURE,
        "temp, operating temperature, service temperature, temperatur, betriebstemperatur",
    ),
)
FIELDS = {field.name: field for field in _FIELDS}
