"""The links that a release documented open what they opened then."""

import pytest
from playwright.sync_api import expect

from hitset.generators import generate
from tests.browser.driving import choose, opened, settled

LINKS = {
    "/?example=karate-club&strategy=base&step=12": "Step 12: ",
    "/?example=every-rule&strategy=base&step=4": "Step 4: ",
    "/?generator=pa&g_n=40&g_seed=2&fallback=random&seed=3&step=2": "Step 2: ",
    "/?edges=a+b%0Ab+c%0Aa+c&step=1": "form a triangle",
    "/Learn?lesson=small-triangle&screen=2": "Small triangle",
    "/Play?puzzle=crossroads": "Crossroads",
    "/Play?example=on-call": "Vertex domination",
    "/Play?mode=draw": "Compare",
}


@pytest.mark.parametrize("link", LINKS)
def test_a_released_link_opens(app, page, link):
    page.goto(app + link)
    expect(page.get_by_test_id("stMain")).to_contain_text(LINKS[link])
    settled(page)


def test_a_link_gets_the_defaults_and_the_sidebar_a_start_with_triples(page, app):
    opened(page, f"{app}/?generator=pa&g_n=1000")
    expect(page.get_by_role("spinbutton", name="Smallest edge")).to_have_value("2")
    expect(page.get_by_text(f"{generate('pa', n=1000).m:,} edges").first).to_be_visible()
    opened(page, app)
    page.get_by_role("radio", name="Generate").click()
    choose(page, "Model", "Preferential attachment")
    page.wait_for_url(lambda url: "g_smallest=3" in url)
