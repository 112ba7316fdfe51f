"""Expected sizes are those of ISO 261 and ASME B1.1, with 25.4 mm to the inch."""

import pytest

from boltcheck.designations import DesignationError, read_designation, thread_name

# text, thread, length in mm, grade, head
BOLTS = [
    ("M10", "M10x1.5", None, None, None),
    ("m20 x 1,5", "M20x1.5", None, None, None),
    ("M10x1", "M10x1", None, None, None),
    ("M12x50", "M12x1.75", 50, None, None),
    ("M3x4", "M3x0.5", 4, None, None),
    ("M64x6", "M64x6", None, None, None),
    ("M16 × 1.5 × 60", "M16x1.5", 60, None, None),
    ("M8-1.25 x 30mm socket head cap screw", "M8x1.25", 30, None, "socket"),
    ("B18.3.1M - 6 x 1.0 x 25 Hex SHCS -- 25NHX", "M6x1", 25, None, "socket"),
    ("HX-SHCS 0.375-16x1.25x1.25-N", "3/8-16 UNC", 31.75, None, "socket"),
    ("HBOLT 0.6250-11x2.5x1.5-N", "5/8-11 UNC", 63.5, None, "hex"),
    ("ISO 4014 - M16 x 140 x 44-N", "M16x2", 140, None, "hex"),
    ("ISO 4762 M10 x 35 --- 35N", "M10x1.5", 35, None, "socket"),
    ("ISO 4017 - M10 x 30 - 8.8:4", "M10x1.5", 30, "8.8", "hex"),
    ("ANSI B18.3 - 5/16 - 18 - 3/4", "5/16-18 UNC", 19.05, None, "socket"),
    ("Hexagon Head Screw DIN 933 - M20 x 90 Steel 4.6 Plain", "M20x2.5", 90, "4.6", "hex"),
    ("Hex socket head cap screw M5x0.80 x 40 x 22 ", "M5x0.8", 40, None, "socket"),
    ("ISO4762 Screw M4x16", "M4x0.7", 16, None, "socket"),
    ("FAST-HEX-M16x120-8.8-HDG", "M16x2", 120, "8.8", "hex"),
    ('#10-24 x 3/4" Screw', "#10-24 UNC", 19.05, None, None),
    ("10-32 UNF", "#10-32 UNF", None, None, None),
    ("1/2 UNF", "1/2-20 UNF", None, None, None),
    ("M4 12 mm screw", "M4x0.7", 12, None, None),
    ("M6x30mm-socket-head", "M6x1", 30, None, "socket"),
    ("DIN 912 M10 x 45 - A4-80", "M10x1.5", 45, "A4-80", "socket"),
    ("Sechskantschraube DIN 931 - M20 x 100 - 10.9 - tZn", "M20x2.5", 100, "10.9", "hex"),
    ("HEX BOLT 3/8-16 UNC-2A x 1-1/2, SAE J429 GR 5, ZINC", "3/8-16 UNC", 38.1, "SAE 5", "hex"),
    ("HCS 3/4-10 x 3 GR8 ZP", "3/4-10 UNC", 76.2, "SAE 8", "hex"),
    ("1 1/8-7 x 4 A325", "1 1/8-7 UNC", 101.6, "A325", None),
    ("M6 x 20 Socket Head Cap Screw, Stainless 18-8", "M6x1", 20, None, "socket"),
    ("Болт М16х1,5-6gх70", "M16x1.5", 70, None, None),
    ("Болт М12-6gх60.58 ГОСТ 7798-70", "M12x1.75", 60, "5.8", "hex"),
    ("socket head cap screw_iso-12", None, None, None, "socket"),
    ("M12x50 with nut M12", "M12x1.75", 50, None, None),
    ("DIN 912 8x25", "M8x1.25", 25, None, "socket"),
    ("M10x30 8.9", "M10x1.5", 30, "8.9", None),
    ("M8x20 titanium grade 5", "M8x1.25", 20, "Ti-6Al-4V", None),
    ("5/8-11 B7 stud", "5/8-11 UNC", None, "A193 B7", "stud"),
    ('1/2"-13 x 1½"', "1/2-13 UNC", 38.1, None, None),
    ("M12xP1.5xL50", "M12x1.5", 50, None, None),
    ("M12 x 50 x 1.5", "M12x1.5", 50, None, None),
    ("M10x1_25x30.SLDPRT", "M10x1.25", 30, None, None),
    ("M10 x 1.5 mm Thread, 30 mm Long", "M10x1.5", 30, None, None),
    ('Socket Head Screw, 1/4"-20 Thread Size, 1-1/4" Long', "1/4-20 UNC", 31.75, None, "socket"),
    ("M8 SHCS L=30", "M8x1.25", 30, None, "socket"),
    ("M8 Hex bolt 30mm", "M8x1.25", 30, None, "hex"),
    ("M10X40,8.8", "M10x1.5", 40, "8.8", None),
    ("M12x50 10.5", "M12x1.75", 50, "10.5", None),
    ("SKT-SCHR M8X20-8.8-A2K", "M8x1.25", 20, "8.8", "hex"),
    ("SSCUPSKT 0.25-20x0.5-HX-N", "1/4-20 UNC", 12.7, None, "set"),
    ("ISO 10642 - M5 x 10<3>", "M5x0.8", 10, None, "countersunk"),
    ("ANSI B18.3 - No. 10 - 24 UNC - 1/2", "#10-24 UNC", 12.7, None, "socket"),
    ("4-40", "#4-40 UNC", None, None, None),
    ("4-4", "4-4 UNC", None, None, None),
]


@pytest.mark.parametrize(("text", "thread", "length", "grade", "head"), BOLTS)
def test_a_bolt_is_read_as_written(text, thread, length, grade, head):
    bolt = read_designation(text)
    assert (bolt.kind, bolt.thread, bolt.grade, bolt.head) == ("bolt", thread, grade, head)
    assert bolt.length == pytest.approx(length)


@pytest.mark.parametrize(
    ("text", "kind", "thread"),
    [
        ("ISO4032 Nut M8", "nut", "M8x1.25"),
        ("ISO 4032 - M12-W-N", "nut", "M12x1.75"),
        ("HNUT 0.6250-11-D-N", "nut", "5/8-11 UNC"),
        ("Nut for M12 bolt", "nut", "M12x1.75"),
        ("Washer ISO 7089 - 12", "washer", None),
        ("Bracket, left, 10 mm", "other", None),
        ("Plate 1/2 x 4 x 6", "other", None),
        ("Cable gland M20x1.5", "other", None),
        ("Elbow 1/4 NPT", "other", None),
        ("Paint, 2 m²", "other", None),
        ("", "other", None),
    ],
)
def test_other_parts_are_told_from_bolts(text, kind, thread):
    part = read_designation(text)
    assert (part.kind, part.thread, part.length) == (kind, thread, None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("M12x2", "not a pitch of M12"),
        ("M12x", "must follow the x"),
        ("M13", "no standard coarse pitch"),
        ("M10 fine", "not its pitch"),
        ("#8 x 1 wood screw", "wood or tapping screw"),
        ("M8/M10", "two threads"),
        ("M8x20 8.8 10.9", "two grades"),
        ("M8x20x8.8", "length or a property class"),
        ("M8x20 Gr 8", "shortened property class"),
        ("1/2-20 UNC", "has 13 threads per inch"),
        ("3/8-17", "not made with 17"),
        ("3/4 x 10 bolt", "threads per inch or the length"),
        ("4 UNC", "#4 or 4 inch"),
        *(
            (text, "power thread")
            for text in ("Tr20x4", "1/2-10 ACME", "1/4 NPT", "G1/2", "1/2 BSW")
        ),
        ("M8 " * 200, "at most 500"),
    ],
)
def test_an_unclear_or_impossible_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(DesignationError, match=cause):
        read_designation(text)


@pytest.mark.parametrize("words", ["A2", "Stainless 18-8", "brass", "Nylon", "Edelstahl", "1.4301"])
def test_a_material_without_a_class_is_kept_as_a_hint(words):
    bolt = read_designation(f"Screw M6x20 {words}")
    assert (bolt.grade, bolt.length) == (None, 20)
    assert bolt.material.casefold() == words.casefold()


def test_a_thread_outside_the_catalogue_still_has_a_name():
    assert thread_name(12.7, 25.4 / 28, unified=True) == "1/2-28 UN"
    assert thread_name(72, 6, unified=False) == "M72x6"


@pytest.mark.parametrize(
    ("words", "family"),
    [("A4", "stainless"), ("brass", "copper"), ("PA66", "polymer"), ("nylon patch", None)],
)
def test_a_material_names_its_family(words, family):
    assert read_designation(f"M6x20 {words}").family == family
