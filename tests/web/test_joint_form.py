"""The joint and pattern forms."""

import re

from playwright.sync_api import expect


def test_layers_and_load_cases_are_added_and_removed(tab):
    tab.expect_refusals(422)
    tab.open("#/joint")
    tab.send("Check joint")
    expect(tab.verdict).to_contain_text("Pass")
    expect(tab.tile("Safe torque window")).to_have_text(re.compile(r"[\d.]+ to [\d.]+ N·m"))

    tab.button("Add layer").click()
    tab.field("Material", "Layer 3").select_option("42CrMo4")
    tab.button("Remove layer 1").click()
    expect(tab.out_of_date).to_be_visible()
    tab.send("Check joint")
    expect(tab.field("Thickness", "Layer 2")).to_have_attribute("aria-invalid", "true")

    tab.field("Thickness", "Layer 2").fill("19,5")
    tab.button("Add load case").click()
    tab.field("Name", "Load case 2").fill("kerb strike")
    tab.field("Axial, tension +", "Load case 2").fill("100 kN")
    assert tab.sent_by("Check joint")["layers"] == [
        {"material": "S355", "thickness": 20},
        {"material": "42CrMo4", "thickness": "19,5 mm"},
    ]
    expect(tab.verdict).to_contain_text("Fail")
    separation = tab.rows("Criteria").filter(has=tab.page.get_by_text("Separation", exact=True))
    expect(separation).to_contain_text(re.compile("kerb strike.*Fail"))
    # Once the joint is open, the bolt carries the whole load.
    expect(tab.rows("Load cases").last.locator("td").nth(3)).to_have_text("100 000")


def test_a_joint_that_could_not_be_wholly_checked_is_not_shown_as_a_pass(tab):
    tab.open("#/joint")
    tab.field("Grade").select_option("SAE 8")  # The catalogue has no hot strength for it.
    tab.field("Temperature").fill("100")
    assert tab.send("Check joint").json()["verdict"] == "pass"
    expect(tab.verdict).to_have_text(re.compile(r"^Incomplete\d+ not checked"))
    expect(tab.rows("Criteria").first).to_contain_text(re.compile("Needs.*Not checked"))
    expect(tab.tile("Torque window, partly checked")).to_be_visible()
    tab.link("History").click()
    badges = tab.rows("Checks").locator(".badge")
    expect(badges.first).to_contain_text("Incomplete")
    tab.field("Verdict").select_option("pass")
    expect(badges.filter(has_text="Incomplete")).to_have_count(0)
    tab.field("Verdict").select_option("incomplete")
    expect(badges.first).to_contain_text("Incomplete")
    expect(badges.filter(has_text="Pass")).to_have_count(0)


def test_a_tapped_part_left_blank_is_not_checked_as_a_nut(tab):
    tab.expect_refusals(422)
    tab.open("#/joint")
    tab.field("Screwed into").select_option(label="A tapped part")
    assert tab.send("Check joint").status == 422
    expect(tab.field("Tapped material")).to_have_attribute("aria-invalid", "true")


def test_any_input_of_the_api_can_be_added(tab):
    tab.expect_refusals(422)
    tab.open("#/joint")
    tab.page.get_by_text("Further inputs").click()
    tab.field("Another input").select_option("/eccentricity/width")
    tab.button("Add").click()
    tab.page.keyboard.type("40")
    tab.send("Check joint")
    # The refusal names an input that had no field, and the form grows one.
    expect(tab.field("Eccentricity › depth")).to_be_focused()
    tab.page.keyboard.type("30")
    assert tab.sent_by("Check joint")["eccentricity"] == {"width": 40, "depth": 30}

    tab.button("Remove Eccentricity › width").click()
    tab.button("Remove Eccentricity › depth").click()
    assert "eccentricity" not in tab.sent_by("Check joint")


def test_a_suggested_bolt_passes_where_the_first_one_fails(tab):
    tab.open("#/joint")
    tab.field("Shear").fill("5000")
    tab.send("Check joint")
    expect(tab.verdict).to_contain_text("Fail")

    tab.field("in this grade").check()
    assert tab.sent_by("Suggest a bolt")["bolt"] == {"grade": "10.9"}
    expect(tab.verdict).to_contain_text("Bolts found")
    expect(tab.rows("Rejected bolts").first).to_contain_text("M12")

    used = tab.sent_by(tab.rows("Suggested bolts").first.get_by_role("button").click)
    expect(tab.verdict).to_contain_text("Pass")
    expect(tab.field("Thread")).to_have_value("M16x2")
    assert used["load_cases"][0]["shear"] == 5000


def test_a_pattern_shares_its_loads_among_the_bolts(tab):
    tab.open("#/pattern")
    tab.field("Fy").fill("-10 kN")
    tab.field("Mz").fill("-1000")
    tab.send("Check pattern")
    # At (50, 30) mm: 1e6·30/13600 = 2205.9 N across, 2500 + 1e6·50/13600 = 6176.5 N along.
    expect(tab.tile("Greatest shear")).to_have_text("6559 N")
    expect(tab.rows("Bolt loads")).to_have_count(4)

    tab.page.get_by_label("Cyclic").check()
    tab.field("Laid out as").select_option(label="A circle")
    tab.field("Bolts").fill("12")
    tab.field("Circle diameter").fill("400")
    sent = tab.sent_by("Suggest a bolt")["pattern"]
    assert sent["circle"] == {"count": 12, "diameter": 400}
    assert sent["load_cases"][0]["second_state"] == {}
    tab.send(tab.rows("Suggested bolts").first.get_by_role("button").click)
    expect(tab.verdict).to_contain_text("Pass")
    expect(tab.rows("Bolt loads")).to_have_count(12)
