import pytest

from boltcheck.catalogue.entries import Grade, Material
from boltcheck.catalogue.shipped import shipped_catalogue
from boltcheck.refusal import Refusal

CATALOGUE = shipped_catalogue()


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Steel 8.8", "8.8"),
        ("class 10.9", "10.9"),
        ("10,9", "10.9"),
        ("ISO 898-1 property class 12.9", "12.9"),
        ("Grade 8.8", "8.8"),
        ("Stainless A2-70", "A2-70"),
        ("a4 80", "A4-80"),
        ("SAE Grade 8", "SAE 8"),
        ("SAE J429 GR5", "SAE 5"),
        ("Steel Grade 5", "SAE 5"),
        ("Titanium Grade 5", "Ti-6Al-4V"),
        ("ti-6al-4v", "Ti-6Al-4V"),
        ("ASTM F3125 Grade A325", "A325"),
        ("ASTM A490M", "A490M"),
        ("ASTM A193 Grade B7", "A193 B7"),
        ("A-286", "A286"),
        ("inconel718", "Inconel 718"),
    ],
)
def test_a_grade_is_found_as_people_type_it(typed, name):
    assert CATALOGUE.grades.find(typed, "/grade").name == name


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("S355J2", "S355"),
        ("304", "1.4301"),
        ("Stainless steel 316", "1.4401"),
        ("Aluminum 6061-T6", "6061-T6"),
        ("Al 7075 T6", "7075-T6"),
        ("EN-GJL-250", "GJL-250"),
    ],
)
def test_a_material_is_found_as_people_type_it(typed, name):
    assert CATALOGUE.materials.find(typed, "/material").name == name


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("Grade 5", ["SAE 5", "Ti-6Al-4V", "titanium"]),
        ("A2", ["A2-50", "A2-70", "A2-80"]),
        ("B8", ["class 1", "class 2"]),
        ("10.8", ["10.9"]),
        ("8", ["not a grade"]),
        ("Stainless 8.8", ["not a grade"]),
        ("Titanium Grade 8", ["not a grade"]),
        ("steel", ["not a grade"]),
    ],
)
def test_a_name_that_is_not_one_grade_is_refused_with_its_readings(typed, offered):
    with pytest.raises(Refusal) as refused:
        CATALOGUE.grades.find(typed, "/grade")
    assert [text for text in offered if text not in str(refused.value)] == []


def test_every_shipped_name_finds_its_own_entry_in_any_case():
    for kind, index in ((Grade, CATALOGUE.grades), (Material, CATALOGUE.materials)):
        for entry in CATALOGUE.all(kind):
            assert index.candidates(entry.name.swapcase()) == [entry]
