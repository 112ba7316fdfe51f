"""What holds for the page as a whole: its files, its numbers, and a phone's width."""

import pytest
from playwright.sync_api import expect

from boltcheck.units import Dimension, UnitSystem


def call(tab, module, function, cases):
    script = "async ([url, name, cases]) => { const m = await import(url); "
    script += "return cases.map((given) => m[name](...given)) }"
    return tab.page.evaluate(script, [f"{tab.url}/assets/{module}.js", function, cases])


def test_the_page_is_served_under_a_strict_policy_and_is_not_in_the_spec(api):
    page = api.get("/")
    policy = page.headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    script = api.get("/assets/main.js")
    assert script.headers["content-type"].startswith("text/javascript")
    again = api.get("/assets/main.js", headers={"If-None-Match": script.headers["etag"]})
    assert again.status_code == 304
    for path in ("missing.js", "%2e%2e/settings.py", "%2e%2e/web/../x.js", "a%00.js", "styles"):
        assert api.get(f"/assets/{path}").status_code == 404
    paths = api.get("/openapi.json").json()["paths"]
    assert not [path for path in paths if path == "/" or path.startswith("/assets")]


def test_the_page_converts_every_dimension_as_the_service_does(tab):
    tab.open()
    for dimension in Dimension:
        si, us = (system.unit(dimension) for system in (UnitSystem.SI, UnitSystem.US))
        symbols = call(tab, "units", "unitOf", [[dimension.value, "si"], [dimension.value, "us"]])
        assert symbols == [si.symbol, us.symbol]
        values = [0, -40, 0.35, 9, 13.5, 1234.5, 45000]
        there = call(tab, "units", "convert", [[v, dimension.value, "si", "us"] for v in values])
        assert there == pytest.approx([us.from_internal(si.to_internal(v)) for v in values], 3e-6)
        back = call(tab, "units", "convert", [[v, dimension.value, "us", "si"] for v in there])
        assert back == values


@pytest.mark.parametrize(
    ("module", "function", "expected"),
    [
        (
            "form/typed",
            "readTyped",
            {
                (" 45000 ", "N"): 45000,
                ("1e3", "N"): 1000,
                ("0.125", "in"): 0.125,
                ("1,5", "mm"): "1,5 mm",
                ("45 000", "N"): "45 000 N",
                ("1 1/2", "in"): "1 1/2 in",
                ("½", "in"): "½ in",
                ("45 kN", "lbf"): "45 kN",
                ("1e999", "N"): "1e999 N",
                ("0x10", "N"): "0x10",
                ("0,15",): 0.15,
                ("1,500",): "1,500",
                ("15 %",): "15 %",
            },
        ),
        (
            "format",
            "factorText",
            {(1.6854, 1.5): "1.69", (1.4996, 1.5): "1.4996", (1.3751, 1.375): "1.38"}
            | {(1.3749, 1.375): "1.37", (1.376, 1.378): "1.376", (1.5, 1.5): "1.50"},
        ),
        (
            "format",
            "rangeText",
            {(95.31, 135.9): "95.4 to 135", (100.21, 100.49): "100.3 to 100.4"},
        ),
    ],
)
def test_numbers_are_read_and_rounded_without_a_guess(tab, module, function, expected):
    tab.open()
    assert call(tab, module, function, [list(given) for given in expected]) == [*expected.values()]


def test_grades_stand_side_by_side_at_the_chosen_size(tab):
    tab.open("#/grades")
    row = tab.rows("Grades").filter(has=tab.page.get_by_text("8.8", exact=True))
    # ISO 898-1: class 8.8 is stronger above M16, and 9.8 ends there.
    expect(row.locator("td").nth(1)).to_have_text("640")
    tab.field("Bolt size").select_option("M20")
    expect(row.locator("td").nth(1)).to_have_text("660")
    expect(tab.page.get_by_text("not specified at M20")).to_contain_text("9.8")
    tab.field("US").check()
    expect(row.locator("td").nth(1)).to_have_text("95 725")


def test_the_torque_table_gives_the_published_figure(tab):
    tab.open("#/torques")
    tab.field("Grade").select_option("10.9")
    row = tab.rows("Torques").filter(has_text="M12x1.75")
    # VDI 2230-1, table A1: 123 N·m at friction 0.12.
    expect(tab.page.get_by_role("columnheader").nth(3)).to_have_text("µ 0.12")
    assert float(row.locator("td").nth(3).locator("b").inner_text()) == pytest.approx(123, 0.03)


def test_every_view_fits_a_phone_and_labels_its_fields(tab):
    tab.page.set_viewport_size({"width": 360, "height": 740})
    tab.open()
    for view in ("Bolt", "Joint", "Pattern", "Parts list", "Grades", "History"):
        tab.link(view).click()
        expect(tab.page.get_by_role("heading", level=1)).to_contain_text(view)
        if view in ("Bolt", "Joint", "Pattern"):
            tab.send(f"Check {view.lower()}")
            expect(tab.verdict).to_be_in_viewport()
        assert not tab.is_wider_than_its_window(), view
        unlabelled = "all => all.filter((control) => !control.labels.length).map((c) => c.id)"
        assert tab.page.locator("input, select").evaluate_all(unlabelled) == [], view
