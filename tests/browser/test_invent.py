"""Inventing a rule: drawn on the page, or written in a file."""

import json
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.browser.board import click_at, marks, press
from tests.browser.driving import at_step, choose, opened, serving, settled

ROOT = Path(__file__).parents[2]


def verdict(page, *texts):
    for text in texts:
        expect(page.locator(".hs-verdict")).to_contain_text(text)
    expect(page.locator(".hs-side")).to_have_attribute("aria-busy", "false")


def test_a_wrong_rule_is_drawn_refuted_mended_and_run(page, app):
    page.goto(f"{app}/Invent")
    verdict(page, "Picks 5, proves 3")
    choose(page, "Start from", "A blank page")
    verdict(page, "Draw some edges")
    for spot in ((500, 300), (700, 300), (600, 480)):
        page.mouse.click(*spot)
    for edge in ("ab", "bc", "ac"):
        page.keyboard.type(edge)
        page.keyboard.press("Enter")
    page.get_by_role("button", name="Allow further edges").click()
    click_at(page, "c")
    page.get_by_role("button", name="Next", exact=True).dblclick()  # and nothing is cleared
    page.keyboard.type("ab")
    verdict(page, "Picks 2, proves 1", "Proved")
    press(page, "Claim more")
    verdict(page, "Refuted", "falls by 1, not by 2")
    assert marks(page)["bad"] == [["c", "z"]] and "c" in marks(page)["ring"]
    expect(page.get_by_role("button", name="Try it")).to_be_disabled()

    click_at(page, "c")
    verdict(page, "Picks 3, proves 2", "Proved")
    page.get_by_label("Name").fill("<i>Corner</i>")
    press(page, "Try it")
    expect(page.locator(".hs-results tr").nth(1)).to_contain_text("×")
    with page.expect_download() as download:
        press(page, "Save the rule")
    assert json.loads(download.value.path().read_text())["picks"] == ["a", "b", "c"]
    press(page, "Random pairs and triples")
    expect(page.locator(".hs-card")).to_contain_text("<i>Corner</i>")
    page.reload()  # a new visitor, with the link alone
    expect(page.locator(".hs-card")).to_contain_text("<i>Corner</i>")
    settled(page)
    press(page, "Draw this step")
    verdict(page, "Picks 3, proves 2")


def test_a_link_of_version_1_opens_and_a_bad_one_is_told(page, app):
    text = (ROOT / "tests/hitting/drawn-rule-version-1.json").read_text()
    unpicked = json.dumps(json.loads(text) | {"picks": ["a"]})
    page.goto(f"{app}/Invent?{urlencode({'drawing': unpicked})}")
    verdict(page, "Refuted")
    press(page, "Suggest the best picks")
    verdict(page, "Picks 5, proves 3", "Proved")
    press(page, "Compare")
    expect(page.get_by_text("Strategy 3 + Five-cycle (B)").first).to_be_visible()
    link = {"edges": "u v\nv w\nw x\nx y\ny u", "rule": text, "step": 1}
    opened(page, f"{app}/?{urlencode(link)}", 1)
    expect(page.locator(".hs-card")).to_contain_text("Step 1: Five-cycle")
    page.goto(f"{app}/?rules=examples/rules/five_cycle.py")
    expect(page.get_by_test_id("stAlert")).to_contain_text("needs the rule")


def test_a_file_of_rules_runs_in_explore_and_compare(page, tmp_path):
    rules, instance = tmp_path / "mine.py", tmp_path / "cycle.txt"
    rules.write_text(code := (ROOT / "examples/rules/five_cycle.py").read_text())
    instance.write_text("u v\nv w\nw x\nx y\ny u\n")
    with serving(str(instance), "--rules", str(rules)) as app:
        opened(page, f"{app}/?step=1", 1)
        expect(page.locator(".hs-card")).to_contain_text("If five edges of two vertices")
        page.locator(".st-key-top").get_by_text("Compare").click()
        expect(page.get_by_text("Strategy 3 + Five cycle (B)").first).to_be_visible()
        at_step(page, 0)
        expect(page.locator(".hs-card").first).to_contain_text("5 vertices and 5 edges")
        rules.write_text(code.replace("bound=3", "bound=4"))
        page.goto(app)
        expect(page.get_by_test_id("stAlert")).to_contain_text("mine.py, line 21")
