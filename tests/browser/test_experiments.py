import csv
import re
import zipfile

from playwright.sync_api import expect

from hitset.experiments import folder
from tests.browser.driving import at_step, choose, serving, settled

NAME = "<b>x</b> **a** $y$"
SPEC = f"""
seeds = 3000
[instances]
model = "er"
n = 60
count = 20
[[methods]]
name = "{NAME}"
method = "greedy"
"""


def button(page, name):
    return page.get_by_role("button", name=re.compile(f"(^| ){name}$"))


def enter(page, label, text):
    field = page.get_by_role("textbox", name=label, exact=True)
    field.fill(str(text))
    field.blur()
    page.wait_for_timeout(300)
    settled(page)


def test_a_deep_link_on_a_cold_server_runs_a_preset_on_an_uploaded_archive(page, tmp_path):
    with zipfile.ZipFile(archive := tmp_path / "graphs.zip", "w") as packed:
        for n in (4, 5):
            nodes = "".join(f'<node id="{v}"/>' for v in range(n))
            edges = "".join(f'<edge source="0" target="{v}"/>' for v in range(1, n))
            packed.writestr(f"star{n}.graphml", f"<graphml><graph>{nodes}{edges}</graph></graphml>")
        packed.writestr("broken.graphml", "<graphml><graph>")
    with serving() as cold:
        page.goto(f"{cold}/Experiments?preset=rome")
        expect(page.get_by_role("row").filter(has_text="Table 3")).to_contain_text("17.53")
        page.locator("input[type=file]").set_input_files(archive)
        expect(page.get_by_text("3 instances")).to_be_visible()
        enter(page, "Save in folder", tmp_path / "out")
        button(page, "Run").click()
        expect(page.get_by_text("10 of 30 runs failed")).to_be_visible()
        settled(page)
        ours = page.get_by_role("row").filter(has_text="hitset").first
        expect(ours).to_contain_text("1.00 ± 0.00")

        page.get_by_role("button", name="Download").first.click()
        with page.expect_download() as download:
            button(page, "Every run as CSV").click()
        assert len(list(csv.DictReader(download.value.path().read_text().splitlines()))) == 30
        page.keyboard.press("Escape")

        page.get_by_text("Open a run in Explore").click()
        button(page, "Open the run").click()
        at_step(page, 0)
        expect(page.get_by_text("star4.graphml, read as")).to_be_visible()


def test_it_opens_with_results_and_a_point_leads_to_its_run(app, page):
    page.goto(f"{app}/Experiments")
    expect(page.get_by_text("Greedy finds the smallest answers.")).to_be_visible()
    expect(page.get_by_text("Greedy proves no ratio.")).to_be_visible()
    settled(page)
    page.locator(".st-key-measure .scatterlayer .point").first.click(force=True)
    page.wait_for_url(lambda url: "g_density=0.5" in url and "strategy=base" in url)
    at_step(page, 0)


def test_a_typed_sweep_stops_and_resumes_and_its_names_stay_text(app, page, tmp_path):
    page.goto(f"{app}/Experiments?preset=fallbacks")
    page.get_by_text("TOML", exact=True).click()
    expect(page.get_by_role("textbox", name="Spec")).to_have_value(re.compile("Table 6"))
    enter(page, "Spec", SPEC.replace("seeds", "seed"))
    expect(page.get_by_role("alert")).to_contain_text("no key 'seed'")
    enter(page, "Spec", SPEC)
    enter(page, "Save in folder", tmp_path)
    saved = []
    for start in ("Run", "Resume"):
        before = folder.stamp(tmp_path)
        button(page, start).click()
        while folder.stamp(tmp_path) == before:
            expect(button(page, "Stop")).to_be_visible()
        button(page, "Stop").click()
        expect(button(page, "Resume")).to_be_visible()
        settled(page)
        rows = folder.load(tmp_path).rows
        assert rows[: len(saved)] == saved
        saved = rows
        expect(page.get_by_text(f"Stopped after {len(rows):,} of 60,000 runs.")).to_be_visible()
    assert len({(row["instance"], row["seed"]) for row in saved}) == len(saved)
    expect(page.get_by_role("cell", name=NAME).first).to_be_visible()
    expect(page.locator(".st-key-measure .ytick")).to_have_text(NAME)


def test_back_finds_the_page_as_it_was_and_a_chart_is_saved(app, page):
    page.goto(f"{app}/Experiments")
    page.get_by_text("Single runs").click()
    settled(page)
    choose(page, "Measure", "Size")
    choose(page, "Compare", "Strategy base")
    choose(page, "Against", "Greedy")
    verdict = page.get_by_text(re.compile(r"Greedy against Strategy base: \d+ wins"))
    expect(verdict).to_be_visible()
    settled(page)

    chart = page.locator(".st-key-measure")
    for form, start in (("SVG", b"<svg"), ("PNG", b"\x89PNG")):
        with page.expect_download() as download:
            chart.get_by_role("button", name=f"Save as {form}").click()
        assert download.value.path().read_bytes().startswith(start)
    chart.get_by_role("button", name="Fullscreen").click()
    page.wait_for_function("document.querySelector('.st-key-measure .main-svg').clientWidth > 1200")
    chart.get_by_role("button", name="Close fullscreen").click()
    page.wait_for_function("document.querySelector('.st-key-measure .main-svg').clientWidth < 900")

    main = page.get_by_test_id("stMain")
    main.evaluate("main => main.scrollTo(0, 90)")
    chart.locator(".scatterlayer .point").first.click(force=True)
    at_step(page, 0)
    settled(page)
    page.go_back()
    expect(verdict).to_be_visible()
    expect(page.get_by_role("switch", name="Single runs")).to_be_checked()
    expect(chart.locator(".ytitle")).to_have_text("Size")
    assert page.url == f"{app}/Experiments"
    expect(main).to_have_js_property("scrollTop", 90)
