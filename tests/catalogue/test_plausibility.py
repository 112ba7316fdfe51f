import pytest

from boltcheck.catalogue.entries import Grade, Material
from boltcheck.catalogue.plausibility import implausible_figures
from boltcheck.catalogue.shipped import shipped_catalogue

BAND = shipped_catalogue().named(Grade, "10.9").bands[0].model_dump()


def changed(kind, name, **changes):
    return kind.model_validate(shipped_catalogue().named(kind, name).model_dump() | changes)


@pytest.mark.parametrize(
    ("kind", "name", "changes", "pointer"),
    [
        (Grade, "10.9", {"elastic_modulus": 29_000}, "/elastic_modulus"),
        (Grade, "10.9", {"expansion": 111e-6}, "/expansion"),
        (Grade, "10.9", {"bands": [BAND | {"tensile_minimum": 4000}]}, "/bands/0/tensile_minimum"),
        (Grade, "10.9", {"bands": [BAND | {"tensile_nominal": 2500}]}, "/bands/0/tensile_nominal"),
        (Material, "6082-T6", {"elastic_modulus": 750_000}, "/elastic_modulus"),
        (Material, "6082-T6", {"expansion": 2.34e-6}, "/expansion"),
        (Material, "6082-T6", {"tensile_strength": 2900}, "/tensile_strength"),
        (Material, "6082-T6", {"shear_strength": 710}, "/shear_strength"),
        (Material, "6082-T6", {"limiting_pressure": 3600}, "/limiting_pressure"),
    ],
)
def test_a_slipped_digit_or_unit_is_pointed_at(kind, name, changes, pointer):
    faults = implausible_figures(changed(kind, name, **changes))
    assert [fault.pointer for fault in faults] == [pointer]


def test_the_family_other_takes_an_unusual_material():
    figures = {"elastic_modulus": 380_000, "limiting_pressure": 2500}
    assert not list(implausible_figures(changed(Material, "6082-T6", family="other", **figures)))


def test_an_implausible_figure_is_neither_added_nor_revised_nor_tried(client):
    path = "/v1/grades/10.9"
    in_ksi = client.get(path).json() | {"elastic_modulus": 29_000, "reason": "Data sheet"}
    for answer in (
        client.post("/v1/grades", json=in_ksi | {"name": "Lot 7", "aliases": []}),
        client.put(path, json=in_ksi, headers={"If-Match": "*"}),
        client.post(f"{path}/impact", json=in_ksi),
    ):
        assert answer.status_code == 422
        assert [error["pointer"] for error in answer.json()["errors"]] == ["/elastic_modulus"]
