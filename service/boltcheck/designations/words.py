"""What the words of a designation call the part and its head."""

import re
from enum import Enum, auto


class Noun(Enum):
    BOLT = auto()
    NUT = auto()
    WASHER = auto()
    FITTING = auto()  # has a thread and a length of its own, but clamps nothing
    PART = auto()  # a size beside it may be its holes', or that of the bolt that holds it


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])")


# German joins its nouns, and the last one says what the thing is.
_ANY = r"[^\W\d]{0,24}"
_SET = "SSS|SS(?:CUP|FLAT|CONE|OVAL|HDOG)(?:SKT|SLT)?"
_BOLT = (
    rf"{_ANY}(?:BOLTS?|SCREWS?|SCHRAUBEN?)|SHR|SCRW?|STUDS?|(?:THREADED|THD) (?:ROD|BAR)S?"
    rf"|ALL[ -]?THREAD|[SBF]HCS|S[BC]HCSCREW|HH?CS|HHB|HHMS|[PFR]HMS|[BF]HSCS|LHCS|SHSS"
    rf"|{_SET}|SEMS|SKRUER?|RUUVI|CSAVAR|VIJAK"
    rf"|GEWINDE(?:STIFTE?|STANGEN?|BOLZEN)|STEHBOLZEN|{_ANY}SCHR|VIS|BOULONS?|GOUJONS?"
    r"|TORNILLOS?|PERNOS?|VITE|VITI|BULLON[EI]|PARAFUSOS?|BOUT|SCHROEF|SKRUV|[ŚS]RUBA|ŠROUB"
    r"|БОЛТЫ?|ВИНТЫ?|ШПИЛЬКА|\w{0,12}(?:螺栓|螺钉|螺丝|ボルト|ねじ)"
)
_NUT = (
    rf"(?:H|HH|HEX|LOCK|JAM|WING|RIV|HJ|HF|MSHX|T)?NUTS?|NYLOCK?|{_ANY}MUTTERN?|[ÉE]CROUS?"
    r"|NUTENSTEINE?|TUERCAS?|DAD[OI]|MOER|ГАЙК[АИ]|\w{0,12}(?:螺母|ナット)"
)
_WASHER = (
    rf"{_ANY}(?:WASHERS?|SCHEIBEN?)|WSHR|[FL]W(?= 0?\.\d)|FEDERRINGE?|RONDELL[EA]S?"
    r"|ARANDELAS?|ШАЙБ[АЫ]|\w{0,12}(?:垫圈|座金)"
)
_FITTING = (
    r"(?:STAND-?OFF|SPACER|INSERT|HELI-?COIL|GLAND|PLUG|NIPPLE|PIN|DOWEL|RIVET|SENSOR|SWITCH|KNOB"
    r"|HANDLE|DAMPER|BUFFER|PLUNGER|FITTING|ELBOW|VALVE|CONNECTOR|ADAPTER|CABLE|HOSE|ROD END"
    r"|CLEVIS|CASTOR|CASTER|BUSHING|O-RING|TERMINAL|DRIVER|TAP)S?"
    rf"|{_ANY}(?:VERSCHRAUBUNG|NIPPEL|STOPFEN|EINSATZ|HÜLSE|BUCHSE|NIET|VENTIL|STECKER|STIFT)"
)
_PART = (
    r"(?:BRACKET|PLATE|HOUSING|COVER|FRAME|SHAFT|BEARING|MOTOR|GEAR|GEARBOX|PUMP|TUBE|PIPE|BEAM"
    r"|PANEL|BLOCK|SHEET|GASKET|SEAL|SPRING|RAIL|ANGLE|HOLE|CIRCLE|LABEL|WELDMENT|CLAMP|SHIM|BAR"
    r"|CONVEYOR|JACK|FOOT|LEVER|HINGE|WHEEL|PULLEY|GUARD|RETAINER|BOSS|CHANNEL|PROFILE)S?"
    rf"|{_ANY}(?:PLATTE|BLECH|WINKEL|HALTER|HALTERUNG|GEHÄUSE|DECKEL|WELLE|LAGER|ROHR|TRÄGER"
    r"|RAHMEN|DICHTUNG|FEDER|BOHRUNG|SICHERUNG)"
)
_NOUNS = {
    Noun.BOLT: _words(_BOLT),
    Noun.NUT: _words(_NUT),
    Noun.WASHER: _words(_WASHER),
    Noun.FITTING: _words(_FITTING),
    Noun.PART: _words(_PART),
}
_NO_FASTENER = _words("(?:LEAD|BALL)[ -]?SCREWS?|(?:VERSCHLU(?:SS)?|(?:ÖL|OEL)?ABLASS)SCHRAUBEN?")
_WASHER_HEAD = _words("WASHER[ -](?:HEAD|HD)|CAPTIVE WASHERS?")
_HEAD_ALONE = _words("(?:HEX|SOCKET|PAN|BUTTON|CSK)[ -](?:HEAD|HD|CAP)|INBUS|INNENSECHSKANT")
_AS_ADJECTIVE = _words(rf"(?:BOLT|SCREW|STUD)[ -](?:ON|{_NUT}|WASHERS?|{_FITTING}|{_PART})")
_ASIDE = re.compile(r"\b(?:FOR|F[ÜU]E?R|POUR|PARA|ДЛЯ|WITH|MIT|AVEC|INCL|INKL|C/W)\b|\bW/|[+&]")
_PURPOSE = _words("FOR|F[ÜU]E?R|POUR|PARA|ДЛЯ")

# The first that matches wins: a "countersunk hex socket screw" is neither hex nor socket.
_HEADS = {
    head: _words(pattern)
    for head, pattern in {
        "set": rf"SET ?SCREWS?|GRUB|SOCKET SET|{_SET}|GEWINDESTIFTE?|MADENSCHRAUBEN?",
        "countersunk": r"COUNTERSUNK|C'?SU?N?K|(?:FLAT|OVAL)[ -](?:SOCKET|HEAD|HD)|FHS?CS|FHMS"
        r"|SCHCSCREW|\w{0,8}SENK(?:KOPF)?\w{0,12}",
        "button": r"BUTTON|BHS?CS|SBHCSCREW|LINSEN\w{0,14}|HALBRUND\w{0,14}",
        "shoulder": r"SHOULDER|SHSS|SCHULTER\w{0,14}",
        "low_socket": r"LOW[ -](?:HEAD|PROFILE|SOCKET)|LHCS|NIEDRIGE[MR] KOPF",
        "flange": r"FLANGED? (?:HEX|HEAD|BOLT|SCREW)|HEX(?:AGON)? FLANGED?|HFBOLT|MIT FLANSCH"
        r"|FLANSCHSCHRAUBEN?",
        "pan": r"PAN|PHMS|FLACHKOPF\w{0,10}",
        "cheese": r"CHEESE|FILLISTER",
        "carriage": r"CARRIAGE (?:BOLT|SCREW)S?|(?:SCHLOSS|FLACHRUND)SCHRAUBEN?",
        "eye": r"EYE ?BOLTS?|(?:RING|AUGEN)SCHRAUBEN?",
        "stud": r"STUDS?|STUDBOLTS?|THREADED (?:ROD|BAR)S?|STIFTSCHRAUBEN?|GEWINDESTANGEN?|ШПИЛЬКА",
        "socket": r"SOCKET|SOC|SKT (?:HD|HEAD|CAP)|SHCS?|ALLEN|CHC|INBUS\w{0,10}|INNENSECHS\w{0,14}"
        r"|ZYLINDER(?:KOPF)?SCHRAUBEN?|(?:内六角|六角穴付)\w{0,12}",
        "heavy_hex": r"(?:HEAVY|HVY)[ -]HEX(?:AGON)?|HHS?BOLT",
        "hex": r"HEX(?:AGON(?:AL)?)?|HEXBOLT|HBOLT|HH?CS|HHB|SECHSKANT\w{0,14}|6-?KT"
        r"|SKT(?=.?.?SCHR)",
    }.items()
}


def read_noun(text: str, has_length: bool) -> Noun | None:
    """What the words call the part. In doubt it is a bolt: to skip one would be a false pass.

    >>> [read_noun(text, False).name for text in ("NUT FOR BOLT", "BOLT WITH NUT", "BOLT PLATE")]
    ['NUT', 'BOLT', 'PART']
    """
    text = _WASHER_HEAD.sub("SCREW", _NO_FASTENER.sub("FITTING", text))
    if not has_length:
        text = _AS_ADJECTIVE.sub(lambda found: re.sub(r"^\w+.", "", found[0]), text)
    phrases = text.split(";")
    if any(_NOUNS[Noun.BOLT].search(_PURPOSE.split(phrase, 1)[0]) for phrase in phrases):
        return Noun.BOLT
    subject = ";".join(_ASIDE.split(phrase, 1)[0] for phrase in phrases)
    named = next((noun for noun, pattern in _NOUNS.items() if pattern.search(subject)), None)
    if named is Noun.NUT and has_length and _NOUNS[Noun.WASHER].search(subject):
        return Noun.BOLT  # a set, whose length is its bolt's
    bolt = _NOUNS[Noun.BOLT].search(text) or _HEAD_ALONE.search(text)
    return named or (Noun.BOLT if bolt else None)


def read_head(text: str) -> str | None:
    return next((head for head, pattern in _HEADS.items() if pattern.search(text)), None)
