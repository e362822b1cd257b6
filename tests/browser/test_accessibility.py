"""axe-core finds nothing in the parts of the pages that we draw ourselves."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.driving import settled, watched_page


@pytest.mark.parametrize(
    ("path", "theme"),
    [
        ("?step=5", "light"),
        ("?step=5", "dark"),
        ("Learn", "light"),
        ("Play", "dark"),
        ("Compare", "light"),
    ],
)
def test_no_violation_in_our_own_markup(browser, app, path, theme):
    page = watched_page(browser, color_scheme=theme)
    page.goto(f"{app}/{path}")
    page.locator(".hs-root canvas").first.wait_for()
    settled(page)
    found = Axe().run(page, context=".hs-root").response["violations"]
    page.context.close()
    assert [(rule["id"], node["html"]) for rule in found for node in rule["nodes"]] == []
