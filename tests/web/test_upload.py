"""The drop zone and its table of results."""

import re

from playwright.sync_api import expect

PARTS = """ITEM NO.,PART NUMBER,DESCRIPTION,QTY.,Colour
1,BRK-1,"Bracket, left",1,red
2,<b>F-1</b>,ISO 4017 M12 x 45,4,
3,F-2,DIN 912 M8 x 25 - 12.9,6,
4,F-3,Socket head screw,2,
"""
CHECKS = "Part number;Thread;Grade;Fx7\nA-1;M12;10.9;45\nA-2;M8;8.8;17,5\n"
FORCES = "Bolt\tLoad case\tAxial force [N]\nB1\tbraking\t8200\nB2\tkerb\t100000\n"


def choose(tab, name, text):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    return tab.send(lambda: tab.field("File to check").set_input_files(file))


def test_a_dropped_parts_list_is_incomplete_while_a_row_is_unread(tab):
    tab.open("#/batches")
    tab.field("Grade").select_option("8.8")
    tab.field("Share of proof load").fill("0,6")
    dragged = tab.page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'bom.csv')); "
        "return d }",
        PARTS,
    )
    tab.send(lambda: tab.page.dispatch_event(".drop", "drop", {"dataTransfer": dragged}))

    expect(tab.verdict).to_contain_text("Incomplete")
    expect(tab.rows("Rows").locator(".badge")).to_contain_text(
        ["Invalid", "Pass", "Pass", "Skipped"]
    )
    expect(tab.rows("Rows").nth(1)).to_contain_text("Not checked: clamp")
    expect(tab.rows("Columns").last).to_contain_text("Ignored")
    tab.button("Invalid 1").click()
    expect(tab.rows("Rows")).to_contain_text(["F-3"])
    with tab.page.expect_download() as saved:
        tab.button("CSV").click()
    assert "F-3" in saved.value.path().read_text()

    tab.link("Permanent link").click()
    expect(tab.page.get_by_role("heading", name="bom.csv")).to_be_visible()
    tab.link("<b>F-1</b>").click()
    # 640 MPa over 0.6 of the proof stress, 580 MPa.
    expect(tab.tile("Safety factor")).to_have_text("1.84")
    tab.link("Reopen as a new check").click()
    tab.send("Check bolt")
    expect(tab.tile("Safety factor")).to_have_text("1.84")


def test_a_sheet_with_a_named_column_is_checked_compared_and_outdated(tab):
    tab.expect_refusals(422)
    tab.open("#/batches")
    tab.page.get_by_text("Name columns yourself").click()
    tab.button("Add column").click()
    tab.field("Header or letter").fill("Fx7")
    tab.field("Is").fill("preload [kN]")
    choose(tab, "checks.csv", CHECKS)
    expect(tab.verdict).to_contain_text("Fail")
    # 640 MPa · 36.6 mm² / 17.5 kN
    expect(tab.rows("Rows").first).to_contain_text(re.compile(r"Fail.*A-2.*1\.34"))

    choose(tab, "mended.csv", CHECKS.replace("17,5", "15,0"))
    tab.page.get_by_text("Compare with an earlier list").click()
    tab.field("Earlier list").select_option(index=1)
    expect(tab.rows("Changes")).to_contain_text([re.compile("A-2.*Fixed.*Fail.*Pass")])

    choose(tab, "empty.csv", "")
    expect(tab.page.get_by_role("alert")).to_contain_text("empty")
    expect(tab.out_of_date).to_be_visible()


def test_fe_forces_are_checked_against_the_joint_form(tab):
    tab.expect_refusals(422)
    tab.open("#/batches")
    choose(tab, "forces.tsv", FORCES)
    expect(tab.page.get_by_label("Rows are loads on one joint")).to_be_checked()
    meaning = tab.field("The table's axial forces are")
    expect(meaning).to_have_attribute("aria-invalid", "true")
    meaning.select_option("external")
    tab.send("Check list")
    expect(tab.rows("Rows")).to_contain_text([re.compile("Fail.*B2"), re.compile("Pass.*B1")])

    tab.link("Joint").click()
    tab.field("Thread").select_option("M6x1")
    tab.link("Parts list").click()
    expect(tab.out_of_date).to_be_visible()
