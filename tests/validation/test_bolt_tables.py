"""The bolt check against published tables, as republished: see published/README.md."""

import csv
from pathlib import Path

import pytest

from tests.calculate import calculate


def table(name):
    with (Path(__file__).parent / "published" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def results(thread, grade, **more):
    return calculate("bolt", {"thread": thread, "grade": grade, **more})["results"]


def test_stress_areas_are_within_half_a_percent():
    rows = table("stress_areas.csv")
    assert len(rows) > 100
    for row in rows:
        units = "si" if row["unit"] == "mm2" else "us"
        area = results(row["thread"], "A193 B7", proof_fraction=0.7, units=units)["stress_area"]
        assert area == pytest.approx(float(row["stress_area"]), rel=0.005), row


def test_proof_loads_are_within_one_percent():
    rows = [row for row in table("proof_loads.csv") if row["proof_load"]]
    assert len(rows) > 150
    for row in rows:
        load = results(row["thread"], row["grade"], proof_fraction=0.7)["proof_load"]
        assert load == pytest.approx(float(row["proof_load"]), rel=0.01), row


def test_ultimate_loads_are_within_one_percent():
    rows = [row for row in table("proof_loads.csv") if row["ultimate_load"]]
    assert len(rows) > 150
    for row in rows:
        bolt = results(row["thread"], row["grade"], proof_fraction=0.7, strength_basis="minimum")
        load = bolt["stress_area"] * bolt["tensile_strength"]
        assert load == pytest.approx(float(row["ultimate_load"]), rel=0.01), row


def test_torques_for_the_preloads_of_vdi_table_a1():
    """M4 is printed to two figures. No bearing diameter was found for M7."""
    rows = [r for r in table("vdi_table_a1.csv") if r["flag"] != "suspect" and r["thread"] != "M7"]
    assert len(rows) > 200
    for row in rows:
        setting = {"preload": 1000 * float(row["preload_kN"]), "friction": float(row["friction"])}
        torque = results(row["thread"], row["grade"], **setting)["torque"]
        tolerance = 0.04 if row["thread"] == "M4" else 0.025
        assert torque == pytest.approx(float(row["torque_Nm"]), rel=tolerance), row
