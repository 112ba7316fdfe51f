from collections import Counter

from tests.batches.samples import post_file

JOINT = {
    "bolt": {"thread": "M12", "grade": "10.9", "length": 50},
    "layers": [{"material": "S355", "thickness": 15}] * 2,
    "outer_diameter": 60,
    "tightening": {"preload": 30_000},
}


def test_a_long_table_gives_the_rows_that_its_parts_give(shared_client):
    def rows(bolts):
        # No M12 bolt bears 200 kN (84.3 mm² · 1040 MPa = 88 kN), and 1e12 N is no force it takes.
        forces = {0: 200_000, 1: 1e12}
        lines = (
            f"B{n}\t{case}\t{forces.get(n % 50, n) if case == 'b' else 0}\t0\n"
            for n in bolts
            for case in "abcd"
        )
        table = "Bolt\tLoad case\tAxial force [N]\tShear force [N]\n" + "".join(lines)
        return post_file(shared_client, table, JOINT, axial_force="external").json()["rows"]

    def findings(rows):
        return [(row["part"], row["status"], row["safety_factor"]) for row in rows]

    whole = rows(range(300))
    assert findings(whole) == findings(rows(range(150)) + rows(range(150, 300)))
    assert Counter(row["status"] for row in whole) == {"pass": 288, "fail": 6, "invalid": 6}
    assert (whole[0]["load_case"], whole[0]["source_rows"]) == ("b", [2, 3, 4, 5])
    assert (whole[1]["errors"][0]["row"], whole[1]["errors"][0]["column"]) == (7, "Axial force [N]")
