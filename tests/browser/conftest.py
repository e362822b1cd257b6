import os

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.driving import launch, serving, watched_page


@pytest.fixture(scope="session")
def app():
    """The address of an app that all tests share."""
    with serving() as address:
        yield address


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch(playwright)
        except Error as error:
            give_up = pytest.fail if os.environ.get("CI") else pytest.skip
            give_up(f"NO BROWSER, SO THE PAGES ARE NOT TESTED: {error.message.splitlines()[0]}")
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A 1366×768 page. The test fails if a script fails or a request leaves the machine."""
    page = watched_page(browser)
    yield page
    page.context.close()
    assert page.troubles == []
