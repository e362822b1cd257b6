"""axe-core finds nothing on any page."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.driving import settled, watched_page

VIEWS = [
    ("?step=5", "light"),
    ("?step=5", "dark"),
    ("Learn", "light"),
    ("Play", "dark"),
    ("Invent", "light"),
    ("Compare", "light"),
    ("Experiments", "dark"),
]


@pytest.mark.parametrize(("path", "theme"), VIEWS)
def test_no_violation(browser, app, path, theme):
    page = watched_page(browser, color_scheme=theme, reduced_motion="reduce")
    page.goto(f"{app}/{path}")
    page.locator(".hs-root canvas, .js-plotly-plot").first.wait_for()
    settled(page)
    page.wait_for_function("document.getAnimations().every((one) => one.playState !== 'running')")
    found = Axe().run(page).response["violations"]
    page.context.close()
    assert [(rule["id"], node["html"]) for rule in found for node in rule["nodes"]] == []
